// `Belt.Array`.
open Primitives

let length = Array.length
let size = Array.length
let get = Table.get
let getUnsafe = Array.getUnsafe
let getUndefined = Array.getUnsafe
let setUnsafe = Array.setUnsafe
let getExn = (items, index) => hasKey(items, index) ? element(items, index) : throw(Not_found)
let getOrThrow = getExn
let setExn = (items, index, item) => hasKey(items, index) ? put(items, index, item) : throw(Not_found)
let setOrThrow = setExn
let set = (items, index, item) =>
  hasKey(items, index) && {
    put(items, index, item)
    true
  }

let make = (length, item) => Array.make(~length, item)
let makeBy = (length, produce) => Array.fromInitializer(~length, produce)
let makeByU = makeBy
let init = makeBy
let range = (first, last) => makeBy(last - first + 1, index => first + index)
let rangeBy = (first, last, ~step) => scalarsOf(Int.steps(first, last, step, true))
let makeUninitialized = length => Array.make(~length, ())
let makeUninitializedUnsafe = makeUninitialized
let copy = Array.copy
let push = Array.push
let concat = Array.concat
let concatMany = Array.flat
let reverse = Array.toReversed
let reverseInPlace = Array.reverse
let truncateToLengthUnsafe = Array.truncate
let sliceToEnd = (items, start) => Array.slice(items, ~start)
let slice = (items, ~offset, ~len) => {
  let start = Array.within(offset, sizeOf(items), 0)
  Array.slice(items, ~start, ~end=start + max(len, 0))
}

let forEach = Array.forEach
let forEachU = Array.forEach
let map = Array.map
let mapU = Array.map
let flatMap = Array.flatMap
let keep = Array.filter
let keepU = Array.filter
let keepWithIndex = Array.filter
let keepMap = Array.filterMap
let keepMapU = Array.filterMap
let getBy = Array.find
let getByU = Array.find
let getIndexBy = Array.findIndexOpt
let some = Array.some
let someU = Array.some
let every = Array.every
let everyU = Array.every
let partition = Array.partition
let reduce = Array.reduce
let reduceU = Array.reduce
let reduceWithIndex = Array.reduce
let reduceReverse = Array.reduceRight
let zip = Array.zip
let zipBy = Array.zipBy
let unzip = Array.unzip
let fill = (items, ~offset, ~len, item) => Array.fill(items, item, ~start=offset, ~end=offset + len)
let eq = Array.equal
let cmp = Array.compare

let forEachWithIndex = (items, visit) => Array.forEach(items, (item, index) => visit(index, item))
let forEachWithIndexU = forEachWithIndex
let mapWithIndex = (items, transform) => Array.map(items, (item, index) => transform(index, item))
let mapWithIndexU = mapWithIndex
let joinWith = (items, separator, show) => Array.join(Array.map(items, show), separator)
let flatMapU = flatMap
let getIndexByU = getIndexBy
let keepWithIndexU = keepWithIndex
let partitionU = partition
let reduceReverseU = reduceReverse
let reduceWithIndexU = reduceWithIndex
let joinWithU = joinWith
