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
module Promise2 = Promise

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
  let race = Promise.race
  let make = start => Promise.make((resolve, reject) => start(~resolve, ~reject))
  let then_ = (next, promise) => Promise.then(promise, next)
  let catch = (recover, promise) => Promise.catch(promise, recover)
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
  let fromList = pairs => Dict.fromArray(List.toArray(pairs))
  let map = (transform, source) => Dict.mapValues(source, transform)
}

module Null = {
  include Null
  let return = make
  let empty = null
  let test = Nullable.isNullable
  let bind = map
  let iter = forEach
}

module Nullable = {
  include Nullable
  let return = make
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
  let map = (transform, option) => Option.map(option, transform)
  let andThen = (transform, option) => Option.flatMap(option, transform)
  let filter = (wanted, option) => Option.filter(option, wanted)
}

module Re = {
  let fromString = RegExp.fromString
  let fromStringWithFlags = RegExp.fromStringWithFlags
  let source = RegExp.source
  let flags = RegExp.flags
  let test_ = RegExp.test
  let exec_ = RegExp.exec
  let captures = Primitives.cast
  let matches = Primitives.cast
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
