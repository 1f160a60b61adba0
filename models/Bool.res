// Booleans.

external toString: bool => string = "#String.make"
external compare: (bool, bool) => float = "#compare"
let equal = (first, second) => first == second
let fromString = text =>
  switch text {
  | "true" => Some(true)
  | "false" => Some(false)
  | _ => None
  }
let fromStringOrThrow = text =>
  switch fromString(text) {
  | Some(truth) => truth
  | None => invalid_arg(`Bool.fromStringOrThrow: value is neither "true" nor "false"`)
  }
let fromStringExn = fromStringOrThrow

let ignore = _ => ()
