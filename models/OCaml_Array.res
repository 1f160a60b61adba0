// What `Array` means before ReScript 12, in a project without `@rescript/core`.

let length = Array.length
let get = Array.getUnsafe
let unsafe_get = Array.getUnsafe
let set = Array.set
let unsafe_set = Array.set
let copy = Array.copy
let append = Array.concat
let make = (length, item) => Array.make(~length, item)
let init = (length, produce) => Array.fromInitializer(~length, produce)
let of_list = List.toArray
let to_list = List.fromArray
let map = (transform, items) => Array.map(items, transform)
let mapi = (transform, items) => Array.map(items, (item, index) => transform(index, item))
let iter = (visit, items) => Array.forEach(items, visit)
let iteri = (visit, items) => Array.forEach(items, (item, index) => visit(index, item))
let fold_left = (combine, initial, items) => Array.reduce(items, initial, combine)
