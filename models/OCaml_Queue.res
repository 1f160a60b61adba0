// OCaml's `Queue`, which is Belt's with the data last.

let create = Belt_MutableQueue.make
let add = (item, queue) => Array.push(queue, item)
let push = add
let take = Belt_MutableQueue.popExn
let pop = take
let peek = Belt_MutableQueue.peekExn
let top = peek
let clear = Belt_MutableQueue.clear
let copy = Array.copy
let is_empty = Array.isEmpty
let length = Array.length
let iter = OCaml_Array.iter
let fold = OCaml_Array.fold_left
let transfer = Belt_MutableQueue.transfer
