// Symbols, as scalars that are not worked out.

external make: string => t = "#uncomputed"
let getFor = make
let keyFor = make
let description = make
let toString = make

let asyncIterator = make("asyncIterator")
let hasInstance = make("hasInstance")
let isConcatSpreadable = make("isConcatSpreadable")
let iterator = make("iterator")
let match = make("match")
let matchAll = make("matchAll")
let replace = make("replace")
let search = make("search")
let species = make("species")
let split = make("split")
let toPrimitive = make("toPrimitive")
let toStringTag = make("toStringTag")
let unscopables = make("unscopables")

let ignore = _ => ()
