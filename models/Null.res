// Values that may be null.

@unboxed type t<'a> = Value('a) | @as(null) Null

external make: 'a => t<'a> = "#identity"
external getUnsafe: t<'a> => 'a = "#identity"
external asNullable: t<'a> => Nullable.t<'a> = "#identity"
let null = Nullable.null
let fromOption = option => Option.getOr(option, null)
let toOption = Nullable.toOption
let getOr = Nullable.getOr
let getWithDefault = Nullable.getOr
let getOrThrow = Nullable.getOrThrow
let getExn = Nullable.getOrThrow
let map = Nullable.map
let flatMap = Nullable.map
let mapOr = Nullable.mapOr
let mapWithDefault = Nullable.mapOr
let forEach = Nullable.forEach
let equal = Nullable.equal
let compare = Nullable.compare

let ignore = _ => ()
