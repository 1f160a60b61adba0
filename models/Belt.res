// The Belt library.

module Array = Belt_Array
module List = Belt_List
module Option = Belt_Option
module Result = Belt_Result
module MutableQueue = Belt_MutableQueue
module MutableStack = Belt_MutableStack

module SortArray = {
  let stableSortBy = Stdlib.Array.toSorted
  let stableSortInPlaceBy = Stdlib.Array.sort
}

module Range = {
  let forEach = (first, last, visit) =>
    for number in first to last {
      visit(number)
    }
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

module Map = {
  module Int = Belt_SortedMap
  module String = Belt_SortedMap
}

module Set = {
  module Int = Belt_SortedSet
  module String = Belt_SortedSet
}

module MutableMap = {
  module Int = Belt_MutableMap
  module String = Belt_MutableMap
}
module HashMap = MutableMap

module MutableSet = {
  module Int = Belt_MutableSet
  module String = Belt_MutableSet
}
module HashSet = MutableSet
