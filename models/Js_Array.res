// `Js.Array`, which takes the array last.

let length = Array.length
let unsafe_get = Array.getUnsafe
let unsafe_set = Array.setUnsafe
let isArray = Array.isArray
let from = Array.copy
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
let joinWith = (separator, items) => Array.join(items, separator)
let slice = (~start, ~end_, items) => Array.slice(items, ~start, ~end=end_)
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
