// `Belt.Option`.
include Option

let keep = filter
let eq = equal
let cmp = compare

let getExn = option =>
  switch option {
  | Some(value) => value
  | None => throw(Not_found)
  }
let getOrThrow = getExn
