// `Js.List`, which takes the list last.

let length = List.length
let cons = (item, items) => list{item, ...items}
let isEmpty = items => Option.isNone(List.head(items))
let hd = List.head
let tl = List.tail
let nth = List.get
let rev = List.reverse
let revAppend = List.reverseConcat
let flatten = List.flat
let toVector = List.toArray
let init = (length, produce) => List.fromInitializer(~length, produce)
let map = (transform, items) => List.map(items, transform)
let mapRev = (transform, items) => List.mapReverse(items, transform)
let iter = (visit, items) => List.forEach(items, visit)
let iteri = (visit, items) => Belt_List.forEachWithIndex(items, visit)
let filter = (wanted, items) => List.filter(items, wanted)
let filterMap = (transform, items) => List.filterMap(items, transform)
let countBy = (wanted, items) => length(filter(wanted, items))
let equal = (areEqual, first, second) => List.equal(first, second, areEqual)
let foldLeft = (combine, initial, items) => List.reduce(items, initial, combine)
let foldRight = (combine, items, initial) =>
  List.reduceReverse(items, initial, (total, item) => combine(item, total))
