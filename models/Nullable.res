// Values that may be null or undefined.
open Primitives

@unboxed type t<'a> = Value('a) | @as(null) Null | @as(undefined) Undefined

external make: 'a => t<'a> = "#identity"
external getUnsafe: t<'a> => 'a = "#identity"
let null = nullValue()
let undefined = ()

let isNullable = value => same(value, nullValue()) || same(value, ())
let toOption = value => isNullable(value) ? None : Some(value)
let fromOption = Option.getUnsafe
let getOr = (value, default) => isNullable(value) ? default : value
let getWithDefault = getOr
let getOrThrow = value => isNullable(value) ? invalid_arg("Nullable.getOrThrow") : value
let getExn = getOrThrow
let map = (value, transform) => isNullable(value) ? value : transform(value)
let flatMap = map
let mapOr = (value, default, transform) => isNullable(value) ? default : transform(value)
let mapWithDefault = mapOr
let forEach = (value, visit) => mapOr(value, (), visit)
let equal = (first, second, areEqual) => Option.equal(toOption(first), toOption(second), areEqual)
let compare = (first, second, order) => Option.compare(toOption(first), toOption(second), order)

let ignore = _ => ()
