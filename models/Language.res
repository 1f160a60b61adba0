// JavaScript's own functions, for externals that bind them. Arguments are in JavaScript's order.
open Primitives

// The rest of the arguments of a variadic call: some that were written out, and those of an array.
let restOf = (written, spread, start) => Array.concat(written, Array.slice(spread, ~start))

@unboxed type update<'a> = Compute('a => 'a) | Text(string)

// The new state, where a library takes either that or a function of the old one.
let updated = (update, old) =>
  switch update {
  | Compute(compute) => compute(old)
  | _ => update
  }

@js("JSON.parse") let parse = (text, reviver) => JSON.parseOrThrow(text, ~reviver?)
@js("JSON.stringify")
let stringify = (value, replacer, space) => JSON.stringify(value, ~replacer?, ~space?)
