// Objects, used as dictionaries.

external is: ('a, 'a) => bool = "#same"
let make = Dict.make
let get = Dict.get
let set = Dict.set
let assign = Dict.assign
let copy = Dict.copy
let keysToArray = Dict.keysToArray
let hasOwnProperty = Dict.has
let freeze = Primitives.cast
let seal = Primitives.cast
