// The compiler's own names for React's conversions.

let null = React.null
let string = React.string
let int = React.int
let float = React.float
let array = React.array
let component = React.component
