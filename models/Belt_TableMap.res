// Belt's mutable maps and hash maps with int or string keys. They are visited in key order.

let make = (~hintSize as _=?) => Primitives.newMap()
let fromArray = Map.fromArray
let get = Map.get
let set = Map.set
let has = Map.has
let size = Map.size
let isEmpty = Map.isEmpty
let clear = Map.clear
let remove = Primitives.removeKey
let copy = table => fromArray(Table.entries(table))
let getWithDefault = (table, key, default) => Option.getOr(get(table, key), default)
let getExn = (table, key) => Belt_Option.getExn(get(table, key))
let getOrThrow = getExn

let update = (table, key, change) =>
  switch change(get(table, key)) {
  | Some(value) as outcome => set(table, Primitives.decided(Option.isSome(outcome), key), value)
  | None => remove(table, key)
  }

let keysToArray = table => Array.toSorted(Table.keys(table), compare)
let valuesToArray = table => Array.map(keysToArray(table), key => Primitives.element(table, key))
let toArray = table => Array.map(keysToArray(table), key => (key, Primitives.element(table, key)))
let forEach = (table, visit) => Array.forEach(toArray(table), ((key, value)) => visit(key, value))
let reduce = (table, initial, combine) =>
  Array.reduce(toArray(table), initial, (total, (key, value)) => combine(total, key, value))
let mergeMany = (table, pairs) => ignore(Table.withEntries(table, pairs))
let removeMany = (table, keys) => Array.forEach(keys, key => remove(table, key))
let keepMapInPlace = (table, change) =>
  forEach(table, (key, value) => update(table, key, _ => change(key, value)))
let mapWithKey = (table, transform) =>
  fromArray(Array.map(toArray(table), ((key, value)) => (key, transform(key, value))))
let map = (table, transform) => mapWithKey(table, (_, value) => transform(value))

let toList = table => List.fromArray(toArray(table))
let minimum = table => Belt_SortedMap.minimum(toList(table))
let maximum = table => Belt_SortedMap.maximum(toList(table))
let minKey = table => Belt_SortedMap.minKey(toList(table))
let maxKey = table => Belt_SortedMap.maxKey(toList(table))
let every = (table, wanted) => Belt_SortedMap.every(toList(table), wanted)
let some = (table, wanted) => Belt_SortedMap.some(toList(table), wanted)
let cmp = (first, second, order) => Belt_SortedMap.cmp(toList(first), toList(second), order)
let eq = (first, second, areEqual) => Belt_SortedMap.eq(toList(first), toList(second), areEqual)
let minUndefined = minimum
let maxUndefined = maximum
let getUndefined = get
let minKeyUndefined = minKey
let maxKeyUndefined = maxKey
let checkInvariantInternal = _ => ()
let getBucketHistogram = table => [Primitives.uncomputed(keysToArray(table), ())]
let logStats = table => Console.log(getBucketHistogram(table))
