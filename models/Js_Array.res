// `Js.Array`, which takes the array last.
open Primitives

let length = Array.length
let unsafe_get = Array.getUnsafe
let unsafe_set = Array.setUnsafe
let isArray = Array.isArray
let from = Js_Array2.from
let fromMap = Js_Array2.fromMap
let copy = Array.copy
let pop = Array.pop
let shift = Array.shift
let toString = Array.toString
let reverseInPlace = Js_Array2.reverseInPlace
let sortInPlace = Js_Array2.sortInPlace
let sortInPlaceWith = (order, items) => Js_Array2.sortInPlaceWith(items, order)
let push = (item, items) => Js_Array2.push(items, item)
let unshift = (item, items) => Js_Array2.unshift(items, item)
let concat = (second, first) => Array.concat(first, second)
let includes = (item, items) => Array.includes(items, item)
let indexOf = (item, items) => Array.indexOfFrom(items, item, 0)
let joinWith = (separator, items) => Array.joinUnsafe(items, separator)
// ReScript 11 gives the array the label, and the start none.
let slice = (~start=?, ~end_, ~obj=?, last) =>
  Array.slice(Option.getOr(obj, last), ~start=Option.getOr(start, scalar(last)), ~end=end_)
let sliceFrom = (start, items) => Array.slice(items, ~start)
let every = (wanted, items) => Array.every(items, wanted)
let some = (wanted, items) => Array.some(items, wanted)
let filter = (wanted, items) => Array.filter(items, wanted)
let filteri = filter
let somei = some
let everyi = every
let concatMany = (others, first) => Array.concatMany(first, others)
let pushMany = (added, items) => Js_Array2.pushMany(items, added)
let find = (wanted, items) => Array.find(items, wanted)
let findIndex = (wanted, items) => Array.findIndex(items, wanted)
let forEach = (visit, items) => Array.forEach(items, visit)
let forEachi = forEach
let map = (transform, items) => Array.map(items, transform)
let mapi = map
let reduce = (combine, initial, items) => Array.reduce(items, initial, combine)
let reducei = reduce
let findi = find
let findIndexi = findIndex
let join = Array.toString
let toLocaleString = Array.toLocaleString
let indexOfFrom = (item, ~from, items) => Array.indexOfFrom(items, item, from)
let lastIndexOf = (item, ~from=?, items) => Array.lastIndexOf(items, item, ~from?)
let lastIndexOfFrom = lastIndexOf
let reduceRight = (combine, initial, items) => Array.reduceRight(items, initial, combine)
let reduceRighti = reduceRight
let unshiftMany = (added, items) => Js_Array2.unshiftMany(items, added)
let fillRangeInPlace = (item, ~start=?, ~end_=?, items) =>
  Js_Array2.fillRangeInPlace(items, item, ~start?, ~end_?)
let fillInPlace = fillRangeInPlace
let fillFromInPlace = (item, ~from, items) => fillRangeInPlace(item, ~start=from, items)
let copyWithin = Js_Array2.copyWithin
let copyWithinFrom = Js_Array2.copyWithinFrom
let copyWithinFromRange = Js_Array2.copyWithinFromRange
let spliceInPlace = Js_Array2.spliceInPlace
let removeCountInPlace = Js_Array2.removeCountInPlace
let removeFromInPlace = Js_Array2.removeFromInPlace
