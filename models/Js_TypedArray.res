// `Js.Typed_array`, which takes the array last.

module Elements = {
  include Js_Array
  include Js_TypedArray2.Views
  let create = make
  let of_buffer = fromBuffer
  let setArray = (source, items) => TypedArray.setArray(items, source)
  let setArrayOffset = (source, offset, items) => TypedArray.setArrayFrom(items, source, offset)
  let subarrayFrom = (start, items) => fromBufferOffset(items, start)
}

module ArrayBuffer = {
  include Elements
  let make = fromLength
}

module DataView = Js_TypedArray2.DataView
module Int8Array = Elements
module Int16Array = Elements
module Int32Array = Elements
module Uint8Array = Elements
module Uint16Array = Elements
module Uint32Array = Elements
module Uint8ClampedArray = Elements
module Float32Array = Elements
module Float64Array = Elements
module Int32_array = TypedArray
module Float32_array = TypedArray
module Float64_array = TypedArray
