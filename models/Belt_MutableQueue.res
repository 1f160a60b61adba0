// `Belt.MutableQueue`, as an array whose first element is the oldest.

let make = () => []
let add = Array.push
let pop = Array.shift
let peek = queue => Table.get(queue, 0)
let popExn = queue => Belt_Option.getExn(pop(queue))
let popOrThrow = popExn
let peekExn = queue => Belt_Array.getExn(queue, 0)
let peekOrThrow = peekExn
let clear = queue => Array.truncate(queue, 0)
let size = Array.length
let isEmpty = Array.isEmpty
let copy = Array.copy
let fromArray = Array.copy
let toArray = Array.copy
let map = Array.map
let forEach = Array.forEach
let reduce = Array.reduce
let peekUndefined = peek
let popUndefined = pop

let transfer = (source, target) => {
  Array.pushMany(target, source)
  clear(source)
}
