// Belt's mutable sets and hash sets of ints or strings. They are visited in order.

let make = (~hintSize as _=?) => Primitives.newSet()
let fromArray = Set.fromArray
let add = Set.add
let has = Set.has
let size = Set.size
let isEmpty = Set.isEmpty
let clear = Set.clear
let remove = Primitives.removeKey
let toArray = Belt_TableMap.keysToArray
let copy = members => fromArray(Set.toArray(members))
let forEach = (members, visit) => Array.forEach(toArray(members), visit)
let reduce = (members, initial, combine) => Array.reduce(toArray(members), initial, combine)
let mergeMany = (members, added) => Array.forEach(added, member => add(members, member))
let removeMany = Belt_TableMap.removeMany
let removeCheck = Table.delete
let addCheck = (members, member) => {
  let isNew = !has(members, member)
  add(members, member)
  isNew
}
let fromSortedArrayUnsafe = fromArray
let keep = Set.keep
let union = Set.union
let intersect = Set.intersection
let diff = Set.difference
let subset = Set.isSubsetOf
let eq = (first, second) => toArray(first) == toArray(second)
let partition = (members, wanted) => (keep(members, wanted), keep(members, it => !wanted(it)))
let split = (members, at) => (
  (keep(members, member => member < at), keep(members, member => member > at)),
  has(members, at),
)

let toList = members => List.fromArray(toArray(members))
let minimum = members => Belt_SortedSet.minimum(toList(members))
let maximum = members => Belt_SortedSet.maximum(toList(members))
let every = (members, wanted) => Belt_SortedSet.every(toList(members), wanted)
let some = (members, wanted) => Belt_SortedSet.some(toList(members), wanted)
let get = (members, sought) => Belt_SortedSet.get(toList(members), sought)
let getExn = (members, sought) => Belt_SortedSet.getExn(toList(members), sought)
let cmp = (first, second) => Belt_SortedSet.cmp(toList(first), toList(second))
let getOrThrow = getExn
let minUndefined = minimum
let maxUndefined = maximum
let getUndefined = get
let checkInvariantInternal = _ => ()
let getBucketHistogram = Belt_TableMap.getBucketHistogram
let logStats = Belt_TableMap.logStats
