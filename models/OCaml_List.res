// What `List` means before ReScript 12, in a project without `@rescript/core`.

let length = List.length
let hd = List.headOrThrow
let tl = List.tailOrThrow
let nth = List.getOrThrow
let rev = List.reverse
let append = List.concat
let concat = List.flat
let flatten = List.flat
let map = (transform, items) => List.map(items, transform)
let iter = (visit, items) => List.forEach(items, visit)
let filter = (wanted, items) => List.filter(items, wanted)
let exists = (wanted, items) => List.some(items, wanted)
let for_all = (wanted, items) => List.every(items, wanted)
let fold_left = (combine, initial, items) => List.reduce(items, initial, combine)
