// OCaml's `Stack`, as a queue that grows at its front.
include OCaml_Queue

let push = (item, stack) => Array.unshift(stack, item)
