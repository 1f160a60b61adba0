// The Belt library.

module Array = Belt_Array
module List = Belt_List
module Option = Belt_Option
module Result = Belt_Result
module MutableQueue = Belt_MutableQueue
module MutableStack = Belt_MutableStack

module SortArray = Belt_SortArray
module Map = Belt_Map
module Set = Belt_Set
module MutableMap = Belt_MutableMap
module MutableSet = Belt_MutableSet

module Range = {
  let forEach = (first, last, visit) =>
    for number in first to last {
      visit(number)
    }
  let everyBy = (first, last, ~step=1, wanted) => Array.every(Array.rangeBy(first, last, ~step), wanted)
  let someBy = (first, last, ~step=1, wanted) => Array.some(Array.rangeBy(first, last, ~step), wanted)
  let every = everyBy
  let some = someBy
}

module Int = {
  external toString: int => string = "#Number.toString"
  external fromString: string => option<int> = "#Number.parseInt32"
  external toFloat: int => float = "#Number.toFloat"
  external fromFloat: float => int = "#Number.toInt"
}

module Float = {
  external toString: float => string = "#Number.toString"
  external toInt: float => int = "#Number.toInt"
  external fromInt: int => float = "#Number.toFloat"
  let fromString = Float.fromString
}

module Id = {
  let comparable = (~cmp) => {"cmp": cmp}
  let hashable = (~hash, ~eq) => {"hash": hash, "eq": eq}
  let getCmpInternal = Primitives.cast
  let getEqInternal = Primitives.cast
  let getHashInternal = Primitives.cast

  // An order for a hash table's keys, in which a new key comes last.
  let ordered = id => {"cmp": (a, b) => id["hash"](a) == id["hash"](b) && id["eq"](a, b) ? 0 : -1}
}

module HashMap = {
  include MutableMap
  let make = (~id, ~hintSize as _=?) => make(~id=Id.ordered(id))
  let fromArray = (pairs, ~id) => fromArray(pairs, ~id=Id.ordered(id))
}

module HashSet = {
  include MutableSet
  let make = (~id, ~hintSize as _=?) => make(~id=Id.ordered(id))
  let fromArray = (members, ~id) => fromArray(members, ~id=Id.ordered(id))
}
