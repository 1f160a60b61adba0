// `Belt.MutableSet` and `Belt.HashSet`: a `Belt.Set` that is changed in place.
include Belt_Set

module Int = Belt_TableSet
module String = Belt_TableSet

let add = (set, member) => set.data = add(set, member).data
let remove = (set, member) => set.data = remove(set, member).data
let removeMany = (set, members) => set.data = removeMany(set, members).data
let mergeMany = (set, members) => set.data = mergeMany(set, members).data
let clear = set => set.data = list{}
let copy = set => {...set, data: set.data}

let addCheck = (set, member) => {
  let isNew = !has(set, member)
  add(set, member)
  isNew
}

let removeCheck = (set, member) => {
  let isPresent = has(set, member)
  remove(set, member)
  isPresent
}

let getBucketHistogram = set => [Primitives.uncomputed(toArray(set), ())]
let logStats = set => Console.log(getBucketHistogram(set))
