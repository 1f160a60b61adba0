// `Belt.Map.Int` and `Belt.Map.String`, as lists of pairs in the order of their keys.

let empty = list{}
let size = List.length
let isEmpty = pairs => Option.isNone(List.head(pairs))

let rec get = (pairs, sought) =>
  switch pairs {
  | list{} => None
  | list{(key, value), ...rest} => key == sought ? Some(value) : get(rest, sought)
  }
let has = (pairs, key) => Option.isSome(get(pairs, key))
let getWithDefault = (pairs, key, default) => Option.getOr(get(pairs, key), default)
let getExn = (pairs, key) => Belt_Option.getExn(get(pairs, key))
let getOrThrow = getExn

let rec set = (pairs, key, value) =>
  switch pairs {
  | list{(other, _) as pair, ...rest} if other < key => list{pair, ...set(rest, key, value)}
  | list{(other, _), ...rest} if other == key => list{(key, value), ...rest}
  | _ => list{(key, value), ...pairs}
  }

let keep = (pairs, wanted) => List.filter(pairs, ((key, value)) => wanted(key, value))
let remove = (pairs, unwanted) => keep(pairs, key => key != unwanted)
let removeMany = (pairs, keys) => Array.reduce(keys, pairs, remove)
let mergeMany = (pairs, added) =>
  Array.reduce(added, pairs, (pairs, (key, value)) => set(pairs, key, value))
let fromArray = added => mergeMany(empty, added)

let update = (pairs, key, change) =>
  switch change(get(pairs, key)) {
  | Some(value) => set(pairs, key, value)
  | None => remove(pairs, key)
  }

let toList = pairs => pairs
let toArray = List.toArray
let keysToArray = pairs => List.toArray(List.map(pairs, fst))
let valuesToArray = pairs => List.toArray(List.map(pairs, snd))
let minimum = List.head
let maximum = pairs => List.head(List.reverse(pairs))
let minKey = pairs => Option.map(minimum(pairs), fst)
let maxKey = pairs => Option.map(maximum(pairs), fst)
let forEach = (pairs, visit) => List.forEach(pairs, ((key, value)) => visit(key, value))
let findFirstBy = (pairs, wanted) => List.find(pairs, ((key, value)) => wanted(key, value))
let some = (pairs, wanted) => List.some(pairs, ((key, value)) => wanted(key, value))
let every = (pairs, wanted) => List.every(pairs, ((key, value)) => wanted(key, value))
let map = (pairs, transform) => List.map(pairs, ((key, value)) => (key, transform(value)))
let mapWithKey = (pairs, transform) =>
  List.map(pairs, ((key, value)) => (key, transform(key, value)))
let reduce = (pairs, initial, combine) =>
  List.reduce(pairs, initial, (total, (key, value)) => combine(total, key, value))
let partition = (pairs, wanted) => List.partition(pairs, ((key, value)) => wanted(key, value))

let merge = (first, second, combine) =>
  List.filterMap(mergeMany(first, toArray(second)), ((key, _)) =>
    Option.map(combine(key, get(first, key), get(second, key)), value => (key, value))
  )

let cmp = (first, second, order) =>
  Array.compare(toArray(first), toArray(second), ((a, left), (b, right)) =>
    a == b ? order(left, right) : compare(a, b)
  )
let eq = (first, second, areEqual) =>
  List.equal(first, second, ((a, left), (b, right)) => a == b && areEqual(left, right))
let split = (pairs, at) => (
  keep(pairs, key => key < at),
  get(pairs, at),
  keep(pairs, key => key > at),
)
let minUndefined = minimum
let maxUndefined = maximum
let getUndefined = get
let minKeyUndefined = minKey
let maxKeyUndefined = maxKey
let checkInvariantInternal = _ => ()
