// A buffer is the array that its views share.

let make = TypedArray.fromLength
let byteLength = Array.length
let slice = Array.slice
let sliceToEnd = Array.slice

let ignore = _ => ()
