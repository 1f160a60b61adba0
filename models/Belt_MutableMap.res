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
let forEachU = forEach
let reduceU = reduce
let updateU = update
