// The outcome of a comparison.

let less = -1.
let equal = 0.
let greater = 1.
external fromInt: int => float = "#Math.sign"
external invert: float => float = "#~-."
let isLess = ordering => ordering < 0.
let isEqual = ordering => ordering == 0.
let isGreater = ordering => ordering > 0.

let ignore = _ => ()
