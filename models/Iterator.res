// An iterator is an array of what it has yet to give.

let toArray = Array.copy
let toArrayWithMapper = Array.map
let forEach = Array.forEach
let map = Array.map
let filter = Array.filter
let find = Array.find
let some = Array.some
let every = Array.every
let next = iterator => {
  let done = Array.isEmpty(iterator)
  {done, value: Array.shift(iterator)}
}
