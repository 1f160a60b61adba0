// Integers.

module Constants = {
  let minValue = -2147483648
  let maxValue = 2147483647
}

// A call with `~radix` goes to `toStringWithRadix`, which may throw.
external toString: int => string = "#Number.toString"
external toLocaleString: int => string = "#uncomputed"
external toFloat: int => float = "#Number.toFloat"
external fromFloat: float => int = "#Number.toInt"
external fromString: (string, ~radix: int=?) => option<int> = "#Number.parseInt32"
external compare: (int, int) => float = "#compare"
external mod: (int, int) => int = "#%"
external clamp: (~min: int=?, ~max: int=?, int) => int = "#Number.clamp"
external bitwiseAnd: (int, int) => int = "#&&&"
external bitwiseOr: (int, int) => int = "#|||"
external bitwiseXor: (int, int) => int = "#^^^"
external bitwiseNot: int => int = "#~~~"
external shiftLeft: (int, int) => int = "#<<"
external shiftRight: (int, int) => int = "#>>"
external shiftRightUnsigned: (int, int) => int = "#>>>"

external steps: (int, int, 'step, 'inclusive) => array<int> = "#new:Number.range"

let equal = (first, second) => first == second
let range = (start, end, ~options={"step": (), "inclusive": ()}) =>
  Primitives.scalarsOf(steps(start, end, options["step"], options["inclusive"]))
let rangeWithOptions = (start, end, options) => range(start, end, ~options)
let toStringWithRadix = Float.toStringWithRadix
let toFixed = Float.toFixed
let toFixedWithPrecision = Float.toFixedWithPrecision
let toPrecision = Float.toPrecision
let toPrecisionWithPrecision = Float.toPrecisionWithPrecision
let toExponential = Float.toExponential
let toExponentialWithPrecision = Float.toExponentialWithPrecision

module Bitwise = {
  let land = land
  let lor = lor
  let lxor = lxor
  let lnot = lnot
  let lsl = lsl
  let lsr = lsr
  let asr = asr
}

module Ref = {
  let increment = incr
  let decrement = decr
}

let ignore = _ => ()

@@internal("steps")
