// `Belt.Result`.
include Result

let cmp = (first, second, order) => compare(first, second, order, (_, _) => 0)
let eq = (first, second, areEqual) => equal(first, second, areEqual, (_, _) => true)

let getExn = result =>
  switch result {
  | Ok(value) => value
  | Error(_) => throw(Not_found)
  }
let getOrThrow = getExn
