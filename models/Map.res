// Mutable maps.

external make: unit => t<'key, 'a> = "#map"
external set: (t<'key, 'a>, 'key, 'a) => unit = "#put"
external has: (t<'key, 'a>, 'key) => bool = "#has"
external size: t<'key, 'a> => int = "#size"

let get = Table.get
let isEmpty = Table.isEmpty
let delete = Table.delete
let clear = Table.clear
let keys = table => Iterator.over(() => Table.keys(table))
let values = table => Iterator.over(() => Table.values(table))
let entries = table => Iterator.over(() => Table.entries(table))
let forEach = Table.forEach
let forEachWithKey = Table.forEach
let fromArray = pairs => Table.withEntries(make(), pairs)
let fromIterator = pairs => fromArray(Iterator.toArray(pairs))

let ignore = _ => ()
