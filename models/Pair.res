// Pairs.

let first = fst
let second = snd
let ignore = (_, _) => ()
let equal = ((a, b), (c, d), areEqual, areSecondsEqual) => areEqual(a, c) && areSecondsEqual(b, d)
let compare = ((a, b), (c, d), order, orderSeconds) => {
  let outcome = order(a, c)
  Ordering.isEqual(outcome) ? orderSeconds(b, d) : outcome
}
