// What `String` means before ReScript 12, in a project without `@rescript/core`.
open Primitives

let length = String.length
let trim = String.trim
let lowercase_ascii = String.toLowerCase
let uppercase_ascii = String.toUpperCase
let compare = compare
let equal = (first, second) => first == second
let concat = (separator, texts) => Array.join(List.toArray(texts), separator)

let make = (a, b) => uncomputed(a, b)
let capitalize_ascii = make
let uncapitalize_ascii = make
let contains = make
let escaped = make
let index_opt = make
let rindex_opt = make
let unsafe_get = make
let split_on_char = (separator, text) => List.fromArray([make(separator, text)])

let sub = (a, b, c) => {
  let result = Ecma_Calls.mix(a, b, c)
  Ecma_Calls.mayThrow(result)
  result
}
let get = sub
let index = sub
let rindex = sub
let index_from = sub
let rindex_from = sub
let index_from_opt = sub
let rindex_from_opt = sub
let contains_from = sub
let rcontains_from = sub

let init = (length, produce) => uncomputed(Array.fromInitializer(~length, produce), length)
let mapi = (transform, text) => init(length(text), index => transform(index, make(text, index)))
let map = (transform, text) => mapi((_, character) => transform(character), text)
let iter = (visit, text) => map(visit, text)->ignore
let iteri = (visit, text) => mapi(visit, text)->ignore
let blit = (text, start, bytes, offset, count) => put(bytes, offset, sub(text, start, count))
