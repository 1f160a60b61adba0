// `Js.Vector`.
include OCaml_Array

let empty = items => Array.truncate(items, 0)
let pushBack = (item, items) => Array.push(items, item)
let append = (item, items) => Array.concat(items, [item])
let memByRef = (item, items) => Array.includes(items, item)
let toList = to_list
let foldLeft = fold_left
let foldRight = fold_right
let filterInPlace = (wanted, items) =>
  Array.splice(items, ~start=0, ~remove=length(items), ~insert=Array.filter(items, wanted))
