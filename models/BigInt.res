// Big integers.

external fromInt: int => bigint = "#Number.toBigInt"
external fromFloat: float => option<bigint> = "#Number.toBigInt"
external fromString: string => option<bigint> = "#Number.toBigInt"
external toString: (bigint, ~radix: int=?) => string = "#Number.toString"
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
  | None => Primitives.throwError("SyntaxError", `Cannot convert ${text} to a BigInt`)
  }
let fromStringExn = fromStringOrThrow
