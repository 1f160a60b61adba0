// `Belt.Set`: a `Belt.Set.Dict` with its order.

module Int = Belt_SortedSet
module String = Belt_SortedSet
module Dict = Belt_SetDict

type t = {id: id, mutable data: data}

let packIdData = (~id, ~data) => {id, data}
let getId = collection => collection.id
let getData = collection => collection.data
let make = (~id, ~hintSize as _=?) => {id, data: list{}}
let fromArray = (items, ~id) => {id, data: Belt_SetDict.fromArray(items, ~cmp=id.cmp)}
let fromSortedArrayUnsafe = fromArray

let size = set => Dict.size(set.data)
let isEmpty = set => Dict.isEmpty(set.data)
let toList = set => Dict.toList(set.data)
let toArray = set => Dict.toArray(set.data)
let minimum = set => Dict.minimum(set.data)
let maximum = set => Dict.maximum(set.data)
let every = (set, wanted) => Dict.every(set.data, wanted)
let some = (set, wanted) => Dict.some(set.data, wanted)
let forEach = (set, visit) => Dict.forEach(set.data, visit)
let reduce = (set, initial, combine) => Dict.reduce(set.data, initial, combine)

let get = (set, member) => Dict.get(set.data, member, ~cmp=set.id.cmp)
let has = (set, member) => Dict.has(set.data, member, ~cmp=set.id.cmp)
let getExn = (set, member) => Dict.getExn(set.data, member, ~cmp=set.id.cmp)
let subset = (set, other) => Dict.subset(set.data, other.data, ~cmp=set.id.cmp)
let eq = (set, other) => Dict.eq(set.data, other.data, ~cmp=set.id.cmp)
let cmp = (set, other) => Dict.cmp(set.data, other.data, ~cmp=set.id.cmp)

let keep = (set, wanted) => {...set, data: Dict.keep(set.data, wanted)}
let union = (set, other) =>
  {...set, data: Dict.union(set.data, other.data, ~cmp=set.id.cmp)}
let intersect = (set, other) =>
  {...set, data: Dict.intersect(set.data, other.data, ~cmp=set.id.cmp)}
let diff = (set, other) => {...set, data: Dict.diff(set.data, other.data, ~cmp=set.id.cmp)}
let add = (set, member) => {...set, data: Dict.add(set.data, member, ~cmp=set.id.cmp)}
let remove = (set, member) =>
  {...set, data: Dict.remove(set.data, member, ~cmp=set.id.cmp)}
let removeMany = (set, members) =>
  {...set, data: Dict.removeMany(set.data, members, ~cmp=set.id.cmp)}
let mergeMany = (set, members) =>
  {...set, data: Dict.mergeMany(set.data, members, ~cmp=set.id.cmp)}
let partition = (set, wanted) => (keep(set, wanted), keep(set, member => !wanted(member)))

let split = (set, member) => {
  let ((lower, higher), isPresent) = Dict.split(set.data, member, ~cmp=set.id.cmp)
  (({...set, data: lower}, {...set, data: higher}), isPresent)
}

let getOrThrow = getExn
let minUndefined = minimum
let maxUndefined = maximum
let getUndefined = get
let checkInvariantInternal = _ => ()
