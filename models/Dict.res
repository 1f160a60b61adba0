// Dictionaries.
open Primitives

external make: unit => dict<'a> = "#dict"
external getUnsafe: (dict<'a>, string) => 'a = "#element"
external set: (dict<'a>, string, 'a) => unit = "#put"
external delete: (dict<'a>, string) => unit = "#remove"
external has: (dict<'a>, string) => bool = "#has"
external size: dict<'a> => int = "#size"

let get = Table.get
let isEmpty = Table.isEmpty
let keysToArray = Table.keys
let valuesToArray = Table.values
let toArray = Table.entries
let forEach = Table.forEach
let forEachWithKey = Table.forEach
let fromArray = pairs => Table.withEntries(newDict(), pairs)
let fromIterator = pairs => fromArray(Iterator.toArray(pairs))

let assign = (target, source) => {
  for index in 0 to sizeOf(source) - 1 {
    let key = keyAt(source, index)
    put(target, key, element(source, key))
  }
  target
}
let copy = source => assign(newDict(), source)

let mapValues = (source, transform) => {
  let result = newDict()
  for index in 0 to sizeOf(source) - 1 {
    let key = keyAt(source, index)
    put(result, key, transform(element(source, key)))
  }
  result
}

let ignore = _ => ()
