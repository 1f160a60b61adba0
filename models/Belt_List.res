// `Belt.List`.
include List

let keep = filter
let keepU = filter
let keepMap = filterMap
let keepWithIndex = filterWithIndex
let getBy = find
let flatten = flat
let eq = equal
let mapU = map
let forEachU = forEach
let reduceU = reduce
let make = (length, item) => List.make(~length, item)
let makeBy = (length, produce) => List.fromInitializer(~length, produce)
let mapWithIndex = (items, transform) =>
  List.mapWithIndex(items, (item, index) => transform(index, item))
let forEachWithIndex = (items, visit) =>
  List.forEachWithIndex(items, (item, index) => visit(index, item))
let keepMapU = keepMap
let getByU = getBy
let someU = some
let everyU = every
let sortU = sort
let mapWithIndexU = mapWithIndex
let forEachWithIndexU = forEachWithIndex
