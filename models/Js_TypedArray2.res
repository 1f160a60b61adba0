// `Js.TypedArray2`.

// What this module shares with `Js.Typed_array`. The position of a labelled array does not matter.
module Views = {
  let _BYTES_PER_ELEMENT = TypedArray.Constants.bytesPerElement
  let buffer = TypedArray.buffer
  let byteLength = TypedArray.byteLength
  let byteOffset = TypedArray.byteOffset
  let make = Array.copy
  let fromLength = TypedArray.fromLength
  let fromBuffer = TypedArray.buffer
  let fromBufferOffset = (buffer, byteOffset) => TypedArray.fromBuffer(buffer, ~byteOffset)
  let fromBufferRange = (buffer, ~offset, ~length) =>
    TypedArray.fromBuffer(buffer, ~byteOffset=offset, ~length)
  let subarray = (items, ~start, ~end_) => TypedArray.subarray(items, ~start, ~end=end_)
}

module Elements = {
  include Js_Array2
  include Views
  let setArray = TypedArray.setArray
  let setArrayOffset = TypedArray.setArrayFrom
  let subarrayFrom = fromBufferOffset
}

module ArrayBuffer = {
  include Elements
  let make = fromLength
}

module DataView = {
  include Views
  include DataView
  let make = fromBuffer
  let getInt16LittleEndian = read
  let setInt16LittleEndian = write
  let getUint16LittleEndian = read
  let setUint16LittleEndian = write
  let getInt32LittleEndian = read
  let setInt32LittleEndian = write
  let getUint32LittleEndian = read
  let setUint32LittleEndian = write
  let getFloat32LittleEndian = read
  let setFloat32LittleEndian = write
  let getFloat64LittleEndian = read
  let setFloat64LittleEndian = write
}

module Int8Array = Elements
module Int16Array = Elements
module Int32Array = Elements
module Uint8Array = Elements
module Uint16Array = Elements
module Uint32Array = Elements
module Uint8ClampedArray = Elements
module Float32Array = Elements
module Float64Array = Elements
