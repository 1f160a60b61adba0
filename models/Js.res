// The Js library.

@unboxed type nullable<'a> = Value('a) | @as(null) Null | @as(undefined) Undefined

@binds("console.log") external log: 'a => unit = "#print"
@binds("console.log") external log2: ('a, 'b) => unit = "#print"
@binds("console.log") external log3: ('a, 'b, 'c) => unit = "#print"
@binds("console.log") external log4: ('a, 'b, 'c, 'd) => unit = "#print"
@binds("console.log") external logMany: array<'a> => unit = "#printMany"
external typeof: 'a => string = "#typeof"
let null = Nullable.null
let undefined = ()
let toOption = Nullable.toOption
let nullToOption = Nullable.toOption
let undefinedToOption = Nullable.toOption
let isNullable = Nullable.isNullable
let testAny = Nullable.isNullable
let import = import
let globalThis = globalThis
external eqNull: ('a, 'b) => bool = "#same"
external eqNullable: ('a, 'b) => bool = "#same"
external eqUndefined: ('a, 'b) => bool = "#same"
let unsafe_lt = (left, right) => left < right
let unsafe_le = (left, right) => left <= right
let unsafe_gt = (left, right) => left > right
let unsafe_ge = (left, right) => left >= right

module Array = Js_Array
module Array2 = Js_Array2
module String = Js_String
module String2 = Js_String2
module Json = Js_Json
module Math = Js_Math
module Date = Js_Date
module Console = Js_Console
module Exn = Exn
module BigInt = BigInt
module Result = Belt_Result
module TypedArray2 = Js_TypedArray2
module Typed_array = Js_TypedArray
module List = Js_List
module Vector = Js_Vector
module Types = Js_Types

module Global = {
  include Timers
  let encodeURI = encodeURI
  let decodeURI = decodeURI
  let encodeURIComponent = encodeURIComponent
  let decodeURIComponent = decodeURIComponent
}

module Promise = {
  let resolve = Promise.resolve
  let reject = Promise.reject
  let all = Promise.all
  let all2 = Promise.all2
  let all3 = Promise.all3
  let all4 = Promise.all4
  let all5 = Promise.all5
  let all6 = Promise.all6
  let race = Promise.race
  let unsafe_async = Promise.unsafe_async
  let unsafe_await = Promise.unsafe_await
  let make = start => Promise.make((resolve, reject) => start(~resolve, ~reject))
  let then_ = (next, promise) => Promise.then(promise, next)
  let catch = (recover, promise) => Ecma_Globals.catch(promise, recover)
}

module Promise2 = {
  include Promise
  let then = Stdlib.Promise.then
  let catch = Ecma_Globals.catch
}

module Obj = {
  let empty = Dict.make
  let assign = Dict.assign
  let keys = Dict.keysToArray
}

module Dict = {
  let empty = Dict.make
  let get = Dict.get
  let unsafeGet = Dict.getUnsafe
  let set = Dict.set
  let unsafeDeleteKey = Dict.delete
  let keys = Dict.keysToArray
  let values = Dict.valuesToArray
  let entries = Dict.toArray
  let fromArray = Dict.fromArray
  let fromList = pairs => Dict.fromArray(Stdlib.List.toArray(pairs))
  let map = (transform, source) => Dict.mapValues(source, transform)
}

module Null = {
  include Null
  let return = make
  let empty = null
  let test = Nullable.isNullable
  let from_opt = fromOption
  let to_opt = toOption
  let bind = map
  let iter = forEach
}

module Nullable = {
  include Nullable
  let return = make
  let from_opt = fromOption
  let to_opt = toOption
  let bind = map
  let iter = forEach
}
module Null_undefined = Nullable

module Undefined = {
  include Nullable
  let empty = ()
  let test = isNullable
  let testAny = isNullable
}

module Option = {
  let some = value => Some(value)
  let isSome = Option.isSome
  let isNone = Option.isNone
  let getExn = Option.getExn
  let firstSome = Option.orElse
  let getWithDefault = (default, option) => Option.getOr(option, default)
  let default = getWithDefault
  let equal = (areEqual, first, second) => Option.equal(first, second, areEqual)
  let isSomeValue = (areEqual, value, option) => Option.equal(Some(value), option, areEqual)
  let map = (transform, option) => Option.map(option, transform)
  let andThen = (transform, option) => Option.flatMap(option, transform)
  let filter = (wanted, option) => Option.filter(option, wanted)
}

module Re = {
  include RegExp
  let test_ = test
  let exec_ = exec
  let captures = Primitives.cast
  let matches = Primitives.cast
  let index = Result.index
  let input = Result.input
}

module Int = {
  include Int
  let max = Constants.maxValue
  let min = Constants.minValue
}

module Float = {
  include Float
  external fromString: string => float = "#Number.toFloat"
  let _NaN = Constants.nan
}

module Internal = {
  let opaque = Primitives.cast
  let opaqueFullApply = Primitives.cast
  let run = work => work()
}

module MapperRt = {
  let raiseWhenNotFound = value => Belt_Option.getExn(Nullable.toOption(value))
  let fromInt = (_, values, value) => Stdlib.Array.indexOfOpt(values, value)
  let fromIntAssert = (count, values, value) => Belt_Option.getExn(fromInt(count, values, value))
}
