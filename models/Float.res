// Floating-point numbers.

module Constants = {
  let nan = 0. /. 0.
  let positiveInfinity = 1. /. 0.
  let negativeInfinity = -1. /. 0.
  let epsilon = 2.220446049250313e-16
  let minValue = 5e-324
  let maxValue = 1.7976931348623157e308
}

// A call with `~radix` goes to `toStringWithRadix`, which may throw.
external toString: float => string = "#Number.toString"
external inRadix: (float, int) => string = "#Number.toString"
external fixed: (float, int) => string = "#Number.toFixed"
external precise: (float, int) => string = "#Number.toPrecision"
external toLocaleString: float => string = "#uncomputed"
external toInt: float => int = "#Number.toInt"
external fromInt: int => float = "#Number.toFloat"
external parseFloat: string => float = "#Number.parseFloat"
external parseInt: ('a, ~radix: int=?) => float = "#Number.parseInt"
external isNaN: float => bool = "#Number.isNaN"
external isFinite: float => bool = "#Number.isFinite"
external compare: (float, float) => float = "#compare"
external mod: (float, float) => float = "#%"
external clamp: (~min: float=?, ~max: float=?, float) => float = "#Number.clamp"

let equal = (first, second) => first == second
let fromString = text => {
  let number = parseFloat(text)
  isNaN(number) ? None : Some(number)
}
let parseIntWithRadix = parseInt

// These throw if the count is out of range.
let toFixed = (number, ~digits=?) => {
  Ecma_Calls.mayThrow(digits)
  fixed(number, digits)
}
let toFixedWithPrecision = toFixed

let toPrecision = (number, ~digits=?) => {
  Ecma_Calls.mayThrow(digits)
  precise(number, digits)
}
let toPrecisionWithPrecision = toPrecision

let toExponential = (number, ~digits=?) => {
  Ecma_Calls.mayThrow(digits)
  Primitives.uncomputed(number, digits)
}
let toExponentialWithPrecision = toExponential

let toStringWithRadix = (number, ~radix) => {
  Ecma_Calls.mayThrow(radix)
  inRadix(number, radix)
}

let ignore = _ => ()

@@internal(("inRadix", "fixed", "precise"))
