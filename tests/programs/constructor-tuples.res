// Whether a constructor has one tuple or several payloads is up to its type, not its spelling.
type t = Pair((int, int)) | Two(int, int)

let difference = value =>
  switch value {
  | Pair(left, right) => left - right
  | Two((left, right)) => right - left
  }
let pair = (9, 4)
Console.log([Pair(pair), Pair(3, 1), Two((1, 8)), Two(2, 5)]->Array.map(difference))

let isTwo = value =>
  switch value {
  | Two(_) => true
  | Pair(_) => false
  }
Console.log(isTwo(Two(1, 2)))

switch (Some(1, 2), Ok(3, 4), Ok(pair)) {
| (Some(both), Ok(others), Ok(left, right)) => Console.log4(both, others, left, right)
| _ => ()
}
