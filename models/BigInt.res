// Big integers.

external fromInt: int => bigint = "#BigInt.make"
external fromFloat: float => option<bigint> = "#BigInt.make"
external fromString: string => option<bigint> = "#BigInt.make"
external toString: (bigint, ~radix: int=?) => string = "#Number.toString"
external toFloat: bigint => float = "#Int.toFloat"
external toInt: bigint => int = "#Float.toInt"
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
