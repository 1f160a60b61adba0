// `Belt.List`.
include List

let keep = filter
let keepMap = filterMap
let keepWithIndex = filterWithIndex
let getBy = find
let flatten = flat
let eq = equal
let make = (length, item) => List.make(~length, item)
let makeBy = (length, produce) => List.fromInitializer(~length, produce)
let mapWithIndex = (items, transform) =>
  List.mapWithIndex(items, (item, index) => transform(index, item))
let forEachWithIndex = (items, visit) =>
  List.forEachWithIndex(items, (item, index) => visit(index, item))
let cmp = compare
let cmpByLength = compareLength
