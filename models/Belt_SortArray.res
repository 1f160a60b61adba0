// `Belt.SortArray`.

let stableSortBy = Array.toSorted
let stableSortInPlaceBy = Array.sort
let isSorted = (items, order) =>
  Array.every(items, (item, index) => index == 0 || order(items[index - 1], item) <= 0)

// The length of the run at the start, which is negative if the run falls.
let strictlySortedLength = (items, isLess) => {
  let run = holds => {
    let end = Array.findIndex(items, (item, index) => index > 0 && !holds(items[index - 1], item))
    end < 0 ? Array.length(items) : end
  }
  let (rising, falling) = (run(isLess), run((left, right) => isLess(right, left)))
  falling > rising ? -falling : rising
}

let binarySearchBy = (items, sought, order) => {
  let index = Array.length(Array.filter(items, item => order(item, sought) < 0))
  index < Array.length(items) && order(items[index], sought) == 0 ? index : -index - 1
}

// Writes what `combine` makes of two ranges to `dst`, and gives the position after it.
let merging = combine => (first, start, length, second, otherStart, otherLength, dst, dstOffset, order) => {
  let setOf = (items, offset, len) => List.fromArray(Belt_Array.slice(items, ~offset, ~len))
  let cmp = Option.getOr(order, compare)
  let src = List.toArray(combine(setOf(first, start, length), setOf(second, otherStart, otherLength), ~cmp))
  Array.forEach(src, (item, index) => dst[dstOffset + index] = item)
  dstOffset + Array.length(src)
}
let union = merging(Belt_SetDict.union)
let intersect = merging(Belt_SetDict.intersect)
let diff = merging(Belt_SetDict.diff)

module Int = {
  let stableSort = items => stableSortBy(items, compare)
  let stableSortInPlace = items => stableSortInPlaceBy(items, compare)
  let isSorted = items => isSorted(items, compare)
  let strictlySortedLength = items => strictlySortedLength(items, (left, right) => left < right)
  let binarySearch = (items, sought) => binarySearchBy(items, sought, compare)
  let union = union
  let intersect = intersect
  let diff = diff
}
module String = Int

@@internal("merging")
