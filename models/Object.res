// Objects, used as dictionaries.

external is: ('a, 'a) => bool = "#same"
let make = Dict.make
let get = Dict.get
let set = Dict.set
let assign = Dict.assign
let copy = Dict.copy
let keysToArray = Dict.keysToArray
let hasOwnProperty = Dict.has

// To freeze is to decide about every later write. No run takes the branch, but the analyses do.
let freeze = object => {
  if false {
    Primitives.removeKey(object, Ecma_Calls.input())
  }
  object
}
let seal = freeze
let preventExtensions = freeze
let isFrozen = object => Primitives.uncomputed(Primitives.hasKey(object, Ecma_Calls.input()), ())
let isSealed = isFrozen
let isExtensible = isFrozen
let getSymbol = Dict.get
let getSymbolUnsafe = Dict.getUnsafe
let setSymbol = Dict.set

let assignMany = (target, sources) => {
  Array.forEach(sources, source => assign(target, source))
  target
}

// An object starts as a copy of its prototype, whose later changes show through it.
let create = prototype => Ecma_Calls.either(copy(prototype), prototype)
let createWithNull = make
let createWithNullAndProperties = properties => Ecma_Globals.defineProperties(make(), properties)
let createWithProperties = (prototype, properties) =>
  Ecma_Globals.defineProperties(copy(prototype), properties)->Ecma_Calls.either(prototype)

let ignore = _ => ()
