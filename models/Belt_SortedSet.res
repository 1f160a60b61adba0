// `Belt.Set.Int` and `Belt.Set.String`, as sorted lists.

let empty = list{}
let size = List.length
let isEmpty = Belt_SortedMap.isEmpty
let has = (members, sought) => List.some(members, member => member == sought)

let rec add = (members, added) =>
  switch members {
  | list{member, ...rest} if member < added => list{member, ...add(rest, added)}
  | list{member, ..._} if member == added => members
  | _ => list{added, ...members}
  }

let remove = (members, unwanted) => List.filter(members, member => member != unwanted)
let removeMany = (members, unwanted) => Array.reduce(unwanted, members, remove)
let mergeMany = (members, added) => Array.reduce(added, members, add)
let fromArray = added => mergeMany(empty, added)
let union = (first, second) => List.reduce(second, first, add)
let intersect = (first, second) => List.filter(first, member => has(second, member))
let diff = (first, second) => List.filter(first, member => !has(second, member))
let subset = (first, second) => List.every(first, member => has(second, member))
let eq = (first, second) => first == second
let toList = members => members
let toArray = List.toArray
let minimum = List.head
let maximum = Belt_SortedMap.maximum
let forEach = List.forEach
let reduce = List.reduce
let keep = List.filter
let partition = List.partition
let some = List.some
let every = List.every
let fromSortedArrayUnsafe = List.fromArray
let cmp = (first, second) => Array.compare(toArray(first), toArray(second), compare)
let get = (members, sought) => List.find(members, member => member == sought)
let getExn = (members, sought) => Belt_Option.getExn(get(members, sought))
let getOrThrow = getExn
let split = (members, at) => (
  (keep(members, member => member < at), keep(members, member => member > at)),
  has(members, at),
)
let minUndefined = minimum
let maxUndefined = maximum
let getUndefined = get
let checkInvariantInternal = _ => ()
