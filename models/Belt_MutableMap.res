// `Belt.MutableMap` and `Belt.HashMap`: a `Belt.Map` that is changed in place.
include Belt_Map

module Int = Belt_TableMap
module String = Belt_TableMap

let set = (map, key, value) => map.data = set(map, key, value).data
let remove = (map, key) => map.data = remove(map, key).data
let removeMany = (map, keys) => map.data = removeMany(map, keys).data
let mergeMany = (map, pairs) => map.data = mergeMany(map, pairs).data
let update = (map, key, change) => map.data = update(map, key, change).data
let clear = map => map.data = list{}
let copy = map => {...map, data: map.data}
let keepMapInPlace = (map, change) =>
  forEach(map, (key, value) => update(map, key, _ => change(key, value)))
let getBucketHistogram = table => [Primitives.uncomputed(keysToArray(table), ())]
let logStats = table => Console.log(getBucketHistogram(table))
