// The compiler's own name for `ReactEvent`.
include ReactEvent
