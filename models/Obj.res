// Casts.

external magic: 'a => 'b = "#identity"
external repr: 'a => t = "#identity"
external obj: t => 'a = "#identity"
external size: t => int = "#size"
external getField: (t, int) => t = "#element"
external setField: (t, int, t) => unit = "#put"
let field = getField
let set_field = setField
let tag = value => value["TAG"]
let is_block = value => Option.isSome(JSON.Decode.object(value))
let dup = value => Array.isArray(value) ? Array.copy(value) : Dict.copy(value)
let updateDummy = Dict.assign
