// Big integers.

external fromInt: int => bigint = "#Number.toBigInt"
external fromFloat: float => option<bigint> = "#Number.toBigInt"
external fromString: string => option<bigint> = "#Number.toBigInt"
external toString: bigint => string = "#Number.toString"
external toFloat: bigint => float = "#Number.toFloat"
external toInt: bigint => int = "#Number.toInt"
external div: (bigint, bigint) => bigint = "#/"
external mod: (bigint, bigint) => bigint = "#%"

let add = (left, right) => left + right
let sub = (left, right) => left - right
let mul = (left, right) => left * right
let fromStringOrThrow = text =>
  switch fromString(text) {
  | Some(number) => number
  | None => JsError.throwNamed("SyntaxError", `Cannot convert ${text} to a BigInt`)
  }
let fromStringExn = fromStringOrThrow
let fromFloatOrThrow = number => fromStringOrThrow(Float.toString(number))
let toStringWithRadix = Float.toStringWithRadix

external toLocaleString: bigint => string = "#uncomputed"
let asIntN = (~width, number) => {
  Ecma_Calls.mayThrow(width)
  Primitives.uncomputed(width, number)
}
external bitwiseAnd: (bigint, bigint) => bigint = "#uncomputed"
let asUintN = asIntN
let bitwiseOr = bitwiseAnd
let bitwiseXor = bitwiseAnd
let bitwiseNot = bitwiseAnd
let shiftLeft = bitwiseAnd
let shiftRight = bitwiseAnd
let land = bitwiseAnd
let lor = bitwiseAnd
let lxor = bitwiseAnd
let lnot = bitwiseAnd
let lsl = bitwiseAnd
let asr = bitwiseAnd

let ignore = _ => ()
