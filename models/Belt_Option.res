// `Belt.Option`.
include Option

let keep = filter
let keepU = filter
let mapU = map
let flatMapU = flatMap
let forEachU = forEach
let mapWithDefaultU = mapOr
let eq = equal
let cmp = compare

let getExn = option =>
  switch option {
  | Some(value) => value
  | None => throw(Not_found)
  }
let getOrThrow = getExn
