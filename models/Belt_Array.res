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
let map = Array.map
let flatMap = Array.flatMap
let keep = Array.filter
let keepWithIndex = Array.filter
let keepMap = Array.filterMap
let getBy = Array.find
let getIndexBy = Array.findIndexOpt
let some = Array.some
let every = Array.every
let partition = Array.partition
let reduce = Array.reduce
let reduceWithIndex = Array.reduce
let reduceReverse = Array.reduceRight
let zip = Array.zip
let zipBy = Array.zipBy
let unzip = Array.unzip
let fill = (items, ~offset, ~len, item) => Array.fill(items, item, ~start=offset, ~end=offset + len)
let eq = Array.equal
let cmp = Array.compare

let forEachWithIndex = (items, visit) => Array.forEach(items, (item, index) => visit(index, item))
let mapWithIndex = (items, transform) => Array.map(items, (item, index) => transform(index, item))
let joinWith = (items, separator, show) => Array.join(Array.map(items, show), separator)

let shuffle = Array.toShuffled
let shuffleInPlace = Array.shuffle
let makeByAndShuffle = (length, produce) => shuffle(makeBy(length, produce))
let every2 = (first, second, wanted) => every(zip(first, second), ((a, b)) => wanted(a, b))
let some2 = (first, second, wanted) => some(zip(first, second), ((a, b)) => wanted(a, b))
let reduceReverse2 = (first, second, initial, combine) =>
  reduceReverse(zip(first, second), initial, (total, (a, b)) => combine(total, a, b))
let blit = (~src, ~srcOffset, ~dst, ~dstOffset, ~len) =>
  forEach(slice(src, ~offset=srcOffset, ~len), (item, index) => set(dst, dstOffset + index, item))
let blitUnsafe = blit
