// Options. Whether one is present does not depend on its payload.

let isSome = option =>
  switch option {
  | Some(_) => true
  | None => false
  }

let isNone = option =>
  switch option {
  | Some(_) => false
  | None => true
  }

let getOr = (option, default) =>
  switch option {
  | Some(value) => value
  | None => default
  }
let getWithDefault = getOr
let getUnsafe = option => getOr(option, ())

let getOrThrow = (option, ~message="Option.getOrThrow called for None value") =>
  switch option {
  | Some(value) => value
  | None => JsError.throwNamed("Error", message)
  }
let getExn = getOrThrow

let map = (option, transform) =>
  switch option {
  | Some(value) => Some(transform(value))
  | None => None
  }

let mapOr = (option, default, transform) =>
  switch option {
  | Some(value) => transform(value)
  | None => default
  }
let mapWithDefault = mapOr

let flatMap = (option, transform) =>
  switch option {
  | Some(value) => transform(value)
  | None => None
  }
let forEach = flatMap

let filter = (option, wanted) =>
  switch option {
  | Some(value) if wanted(value) => option
  | _ => None
  }

let orElse = (option, other) =>
  switch option {
  | Some(_) => option
  | None => other
  }

let equal = (first, second, areEqual) =>
  switch (first, second) {
  | (Some(left), Some(right)) => areEqual(left, right)
  | (None, None) => true
  | _ => false
  }

let compare = (first, second, order) =>
  switch (first, second) {
  | (Some(left), Some(right)) => order(left, right)
  | (None, None) => 0.
  | (None, _) => -1.
  | _ => 1.
  }

let all = options => Array.every(options, isSome) ? Some(Array.map(options, getUnsafe)) : None

let all2 = options =>
  switch options {
  | (Some(a), Some(b)) => Some((a, b))
  | _ => None
  }

let all3 = options =>
  switch options {
  | (Some(a), Some(b), Some(c)) => Some((a, b, c))
  | _ => None
  }

let all4 = options =>
  switch options {
  | (Some(a), Some(b), Some(c), Some(d)) => Some((a, b, c, d))
  | _ => None
  }

let all5 = options =>
  switch options {
  | (Some(a), Some(b), Some(c), Some(d), Some(e)) => Some((a, b, c, d, e))
  | _ => None
  }

let all6 = options =>
  switch options {
  | (Some(a), Some(b), Some(c), Some(d), Some(e), Some(f)) => Some((a, b, c, d, e, f))
  | _ => None
  }

let ignore = _ => ()
