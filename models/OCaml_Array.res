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
let concat = arrays => Array.flat(List.toArray(arrays))
let sub = (items, offset, len) => Belt_Array.slice(items, ~offset, ~len)
let fill = (items, offset, len, item) => Belt_Array.fill(items, ~offset, ~len, item)
let blit = (src, srcOffset, dst, dstOffset, len) =>
  Belt_Array.blit(~src, ~srcOffset, ~dst, ~dstOffset, ~len)
let exists = (wanted, items) => Array.some(items, wanted)
let for_all = (wanted, items) => Array.every(items, wanted)
let mem = (sought, items) => Array.some(items, item => item == sought)
let map2 = (combine, first, second) => Array.zipBy(first, second, combine)
let sort = (order, items) => Array.sort(items, order)
let stable_sort = sort
let fast_sort = sort
let fold_right = (combine, items, initial) =>
  Array.reduceRight(items, initial, (total, item) => combine(item, total))
let memq = (sought, items) => Array.some(items, item => item === sought)
let iter2 = (visit, first, second) => map2(visit, first, second)->ignore
let create = make
let create_float = length => make(length, 0.)
let make_float = create_float
let make_matrix = (rows, columns, item) => init(rows, _ => make(columns, item))
let create_matrix = make_matrix

module Floatarray = {
  let create = create_float
  let length = length
  let get = get
  let set = set
  let unsafe_get = get
  let unsafe_set = set
}
