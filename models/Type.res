// Run-time types.

external typeof: 'a => t = "#typeof"

module Classify = {
  type t =
    | Bool(bool)
    | Null
    | Undefined
    | String(string)
    | Number(float)
    | Object(object)
    | Function(function)
    | Symbol(Symbol.t)
    | BigInt(bigint)

  // `typeof` would depend on all the value's parts.
  @unboxed type kind = Truth(bool) | Text(string) | Real(float) | Big(bigint) | Code(unit => unit)

  let classify = value =>
    switch value {
    | Truth(truth) => Bool(truth)
    | Text(text) => String(text)
    | Real(number) => Number(number)
    | Big(number) => BigInt(number)
    | Code(function) => Function(function)
    | _ if value === null => Null
    | _ if value === undefined => Undefined
    | _ => Ecma_Calls.either(Object(value), Symbol(value))
    }
}

let ignore = _ => ()
