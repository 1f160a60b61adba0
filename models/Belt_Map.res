// `Belt.Map`: a `Belt.Map.Dict` with its order.

module Int = Belt_SortedMap
module String = Belt_SortedMap
module Dict = Belt_MapDict

type t = {id: id, mutable data: data}

let packIdData = (~id, ~data) => {id, data}
let getId = collection => collection.id
let getData = collection => collection.data
let make = (~id, ~hintSize as _=?) => {id, data: list{}}
let fromArray = (items, ~id) => {id, data: Belt_MapDict.fromArray(items, ~cmp=id.cmp)}

let size = map => Dict.size(map.data)
let isEmpty = map => Dict.isEmpty(map.data)
let toList = map => Dict.toList(map.data)
let toArray = map => Dict.toArray(map.data)
let keysToArray = map => Dict.keysToArray(map.data)
let valuesToArray = map => Dict.valuesToArray(map.data)
let minimum = map => Dict.minimum(map.data)
let maximum = map => Dict.maximum(map.data)
let minKey = map => Dict.minKey(map.data)
let maxKey = map => Dict.maxKey(map.data)
let every = (map, wanted) => Dict.every(map.data, wanted)
let some = (map, wanted) => Dict.some(map.data, wanted)
let findFirstBy = (map, wanted) => Dict.findFirstBy(map.data, wanted)
let forEach = (map, visit) => Dict.forEach(map.data, visit)
let reduce = (map, initial, combine) => Dict.reduce(map.data, initial, combine)

let get = (map, key) => Dict.get(map.data, key, ~cmp=map.id.cmp)
let has = (map, key) => Dict.has(map.data, key, ~cmp=map.id.cmp)
let getExn = (map, key) => Dict.getExn(map.data, key, ~cmp=map.id.cmp)
let getWithDefault = (map, key, default) =>
  Dict.getWithDefault(map.data, key, default, ~cmp=map.id.cmp)

let keep = (map, wanted) => {...map, data: Dict.keep(map.data, wanted)}
let mapWithKey = (map, transform) => {...map, data: Dict.mapWithKey(map.data, transform)}
let map = (map, transform) => {...map, data: Dict.map(map.data, transform)}
let merge = (map, other, combine) =>
  {...map, data: Dict.merge(map.data, other.data, combine, ~cmp=map.id.cmp)}
let set = (map, key, value) =>
  {...map, data: Dict.set(map.data, key, value, ~cmp=map.id.cmp)}
let remove = (map, key) => {...map, data: Dict.remove(map.data, key, ~cmp=map.id.cmp)}
let removeMany = (map, keys) =>
  {...map, data: Dict.removeMany(map.data, keys, ~cmp=map.id.cmp)}
let mergeMany = (map, pairs) =>
  {...map, data: Dict.mergeMany(map.data, pairs, ~cmp=map.id.cmp)}
let update = (map, key, change) =>
  {...map, data: Dict.update(map.data, key, change, ~cmp=map.id.cmp)}
let partition = (map, wanted) => (keep(map, wanted), keep(map, (key, value) => !wanted(key, value)))

let split = (map, key) => {
  let ((lower, higher), value) = Dict.split(map.data, key, ~cmp=map.id.cmp)
  (({...map, data: lower}, {...map, data: higher}), value)
}

let eq = (map, other, veq) => Dict.eq(map.data, other.data, ~kcmp=map.id.cmp, ~veq)
let cmp = (map, other, vcmp) => Dict.cmp(map.data, other.data, ~kcmp=map.id.cmp, ~vcmp)
let getOrThrow = getExn
let minUndefined = minimum
let maxUndefined = maximum
let getUndefined = get
let minKeyUndefined = minKey
let maxKeyUndefined = maxKey
let checkInvariantInternal = _ => ()
