// `Belt.Map.Dict`: sorted lists of pairs, whose order each call is given.
include Belt_SortedMap

let get = (pairs, sought, ~cmp) => List.getAssoc(pairs, sought, (a, b) => cmp(a, b) == 0)
let getUndefined = get
let has = (pairs, key, ~cmp) => Option.isSome(get(pairs, key, ~cmp))
let getWithDefault = (pairs, key, default, ~cmp) => Option.getOr(get(pairs, key, ~cmp), default)
let getExn = (pairs, key, ~cmp) => Belt_Option.getExn(get(pairs, key, ~cmp))
let getOrThrow = getExn

let split = (pairs, at, ~cmp) => (
  (keep(pairs, key => cmp(key, at) < 0), keep(pairs, key => cmp(key, at) > 0)),
  get(pairs, at, ~cmp),
)

let set = (pairs, key, value, ~cmp) => {
  let ((lower, higher), _) = split(pairs, key, ~cmp)
  List.concat(lower, list{(key, value), ...higher})
}

let remove = (pairs, unwanted, ~cmp) => keep(pairs, key => cmp(key, unwanted) != 0)
let removeMany = (pairs, keys, ~cmp) =>
  Array.reduce(keys, pairs, (pairs, key) => remove(pairs, key, ~cmp))
let mergeMany = (pairs, added, ~cmp) =>
  Array.reduce(added, pairs, (pairs, (key, value)) => set(pairs, key, value, ~cmp))
let fromArray = (added, ~cmp) => mergeMany(empty, added, ~cmp)

let update = (pairs, key, change, ~cmp) =>
  switch change(get(pairs, key, ~cmp)) {
  | Some(value) => set(pairs, key, value, ~cmp)
  | None => remove(pairs, key, ~cmp)
  }

let merge = (first, second, combine, ~cmp) =>
  List.filterMap(mergeMany(first, toArray(second), ~cmp), ((key, _)) =>
    Option.map(combine(key, get(first, key, ~cmp), get(second, key, ~cmp)), value => (key, value))
  )

let eq = (first, second, ~kcmp, ~veq) =>
  List.equal(first, second, ((a, left), (b, right)) => kcmp(a, b) == 0 && veq(left, right))
let cmp = (first, second, ~kcmp, ~vcmp) =>
  Array.compare(toArray(first), toArray(second), (a, b) => Pair.compare(a, b, kcmp, vcmp))
