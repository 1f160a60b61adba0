// `Belt.Result`.
include Result

let eq = (first, second, areEqual) => equal(first, second, areEqual, (_, _) => true)
let mapU = map
let flatMapU = flatMap
let mapWithDefaultU = mapOr

let getExn = result =>
  switch result {
  | Ok(value) => value
  | Error(_) => throw(Not_found)
  }
let getOrThrow = getExn
