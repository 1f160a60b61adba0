// Belt's mutable sets and hash sets of ints or strings. They are visited in order.

let make = (~hintSize as _=?) => Primitives.newSet()
let fromArray = Set.fromArray
let add = Set.add
let has = Set.has
let size = Set.size
let isEmpty = Set.isEmpty
let clear = Set.clear
let remove = Primitives.removeKey
let toArray = Belt_MutableMap.keysToArray
let copy = members => fromArray(Set.toArray(members))
let forEach = (members, visit) => Array.forEach(toArray(members), visit)
let reduce = (members, initial, combine) => Array.reduce(toArray(members), initial, combine)
let mergeMany = (members, added) => Array.forEach(added, member => add(members, member))
