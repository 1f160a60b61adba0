// The standard library under its full name.
include Pervasives

module Array = Array
module BigInt = BigInt
module Bool = Bool
module Console = Console
module Date = Date
module Dict = Dict
module Error = Error
module Exn = Exn
module Float = Float
module Int = Int
module Iterator = Iterator
module JSON = JSON
module JsError = JsError
module JsExn = JsExn
module Lazy = Lazy
module List = List
module Map = Map
module Math = Math
module Null = Null
module Nullable = Nullable
module Object = Object
module Option = Option
module Ordering = Ordering
module Pair = Pair
module Promise = Promise
module RegExp = RegExp
module Result = Result
module Set = Set
module String = String
module Type = Type
module WeakMap = WeakMap
module Re = RegExp
