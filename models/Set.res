// Mutable sets. Each member is its own key.
open Primitives

external make: unit => t<'a> = "#set"
external has: (t<'a>, 'a) => bool = "#has"
external size: t<'a> => int = "#size"

let add = (members, member) => put(members, member, member)
let isEmpty = Table.isEmpty
let delete = Table.delete
let clear = Table.clear
let values = Map.keys
let toArray = Table.keys
let forEach = Table.forEach

let fromArray = items => {
  let result = newSet()
  for index in 0 to sizeOf(items) - 1 {
    add(result, element(items, index))
  }
  result
}
let fromIterator = members => fromArray(Iterator.toArray(members))

let keep = (members, wanted) => fromArray(Array.filter(toArray(members), wanted))
let union = (first, second) => fromArray(Array.concat(toArray(first), toArray(second)))
let intersection = (first, second) => keep(first, member => hasKey(second, member))
let difference = (first, second) => keep(first, member => !hasKey(second, member))
let isSubsetOf = (first, second) => Array.every(toArray(first), member => hasKey(second, member))
let isSupersetOf = (first, second) => isSubsetOf(second, first)
let isDisjointFrom = (first, second) => isEmpty(intersection(first, second))
let symmetricDifference = (first, second) =>
  union(difference(first, second), difference(second, first))

let ignore = _ => ()

@@internal("keep")
