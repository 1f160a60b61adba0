// A view of a buffer. What it reads is not worked out.
open Primitives

let buffer = TypedArray.buffer
let byteLength = TypedArray.byteLength
let byteOffset = TypedArray.byteOffset
let fromBuffer = TypedArray.fromBuffer
let fromBufferToEnd = TypedArray.fromBufferToEnd
let fromBufferWithRange = TypedArray.fromBufferWithRange

let read = (view, index, ~littleEndian=?) => {
  Ecma_Calls.mayThrow(index < sizeOf(view))
  uncomputed(element(view, index), littleEndian)
}
let write = (view, index, number, ~littleEndian=?) => {
  Ecma_Calls.mayThrow(index < sizeOf(view))
  put(view, index, uncomputed(number, littleEndian))
}

let getInt8 = read
let setInt8 = write
let getUint8 = read
let setUint8 = write
let getInt16 = read
let setInt16 = write
let getUint16 = read
let setUint16 = write
let getInt32 = read
let setInt32 = write
let getUint32 = read
let setUint32 = write
let getFloat16 = read
let setFloat16 = write
let getFloat32 = read
let setFloat32 = write
let getFloat64 = read
let setFloat64 = write
let getBigInt64 = read
let setBigInt64 = write
let getBigUint64 = read
let setBigUint64 = write

let ignore = _ => ()

@@internal(("read", "write"))
