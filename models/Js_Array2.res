// `Js.Array2`.

let length = Array.length
let unsafe_get = Array.getUnsafe
let unsafe_set = Array.setUnsafe
let isArray = Array.isArray
let from = Array.fromArrayLike
let fromMap = Array.fromArrayLikeWithMap
let copy = Array.copy
let concat = Array.concat
let concatMany = Array.concatMany
let includes = Array.includes
let indexOf = Array.indexOf
let indexOfFrom = Array.indexOf
let lastIndexOf = Array.lastIndexOf
let joinWith = Array.joinUnsafe
let toString = Array.toString
let pop = Array.pop
let shift = Array.shift
let every = Array.every
let everyi = Array.every
let some = Array.some
let somei = Array.some
let filter = Array.filter
let filteri = Array.filter
let find = Array.find
let findi = Array.find
let findIndex = Array.findIndex
let findIndexi = Array.findIndex
let forEach = Array.forEach
let forEachi = Array.forEach
let map = Array.map
let mapi = Array.map
let reduce = (items, combine, initial) => Array.reduce(items, initial, combine)
let reducei = reduce
let reduceRight = (items, combine, initial) => Array.reduceRight(items, initial, combine)
let slice = (items, ~start, ~end_) => Array.slice(items, ~start, ~end=end_)
let sliceFrom = (items, start) => Array.slice(items, ~start)

let push = (items, item) => {
  Array.push(items, item)
  length(items)
}

let pushMany = (items, added) => {
  Array.pushMany(items, added)
  length(items)
}

let unshift = (items, item) => {
  Array.unshift(items, item)
  length(items)
}

let reverseInPlace = items => {
  Array.reverse(items)
  items
}

let fillRangeInPlace = (items, item, ~start=?, ~end_=?) => {
  Array.fill(items, item, ~start?, ~end=?end_)
  items
}
let fillInPlace = fillRangeInPlace
let fillFromInPlace = (items, item, ~from) => fillRangeInPlace(items, item, ~start=from)

let sortInPlaceWith = (items, order) => {
  Array.sort(items, order)
  items
}
let sortInPlace = items =>
  sortInPlaceWith(items, (left, right) => compare(String.make(left), String.make(right)))

let spliceInPlace = (items, ~pos, ~remove, ~add) => {
  let removed = Belt_Array.slice(items, ~offset=pos, ~len=remove)
  Array.splice(items, ~start=pos, ~remove, ~insert=add)
  removed
}
let removeCountInPlace = (items, ~pos, ~count) => spliceInPlace(items, ~pos, ~remove=count, ~add=[])
let removeFromInPlace = (items, ~pos) => removeCountInPlace(items, ~pos, ~count=length(items))
let append = (items, item) => concat(items, [item])
let join = Array.toString
let toLocaleString = Array.toLocaleString
let lastIndexOfFrom = Array.lastIndexOf
let reduceRighti = reduceRight
let copyWithinFromRange = (items, ~to_, ~start=?, ~end_=?) =>
  Array.copyWithin(items, ~target=to_, ~start?, ~end=?end_)
let copyWithin = copyWithinFromRange
let copyWithinFrom = (items, ~to_, ~from) => copyWithinFromRange(items, ~to_, ~start=from)

let unshiftMany = (items, added) => {
  Array.unshiftMany(items, added)
  length(items)
}

@@internal("join")
