// `Belt.MutableStack`, as an array whose last element is the top.

let make = () => []
let push = Array.push
let pop = Array.pop
let top = Array.last
let clear = Belt_MutableQueue.clear
let size = Array.length
let isEmpty = Array.isEmpty
let copy = Array.copy
let forEach = (stack, visit) => Array.forEach(Array.toReversed(stack), visit)
let popUndefined = pop
let topUndefined = top

let dynamicPopIter = (stack, visit) =>
  while !isEmpty(stack) {
    visit(pop(stack))
  }
