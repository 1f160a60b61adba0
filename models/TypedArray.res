// Typed arrays of every kind, as arrays. A view shares its buffer's elements, whatever its range.
include Array

module Constants = {
  let bytesPerElement = Ecma_Calls.input()
}

let buffer = Primitives.cast
let byteLength = items => Primitives.uncomputed(length(items), ())
let byteOffset = byteLength
let fromArray = copy
let fromLength = length => {
  Ecma_Calls.mayThrow(length)
  make(~length, 0)
}
let fromArrayLikeOrIterable = (source, ~map=?) => Ecma_Collections.from(source, map)
let fromArrayLikeOrIterableWithMap = Iterator.toArrayWithMapper
let subarray = (items, ~start=?, ~end=?) =>
  Primitives.decided(start, Primitives.decided(end, items))
let subarrayToEnd = subarray
let fromBuffer = (buffer, ~byteOffset=?, ~length=?) => {
  Ecma_Calls.mayThrow((byteOffset, length, Primitives.sizeOf(buffer)))
  subarray(buffer, ~start=?byteOffset, ~end=?length)
}
let fromBufferToEnd = fromBuffer
let fromBufferWithRange = fromBuffer
let setArrayFrom = (items, source, offset) => {
  Ecma_Calls.mayThrow(offset + length(source) > length(items))
  forEach(source, (item, index) => set(items, offset + index, item))
}
let setArray = (items, source) => setArrayFrom(items, source, 0)

let fill = (items, item, ~start=?, ~end=?) => {
  fill(items, item, ~start?, ~end?)
  items
}
let fillAll = fill
let fillToEnd = fill
