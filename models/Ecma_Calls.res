// What the models of JavaScript's functions have in common.
open Primitives

// Throws or not, as its operand decides. The interpreter never does.
external mayThrow: 'a => unit = "#mayThrow"

// A scalar from outside the program.
let input = () => uncomputed((), ())

// The first value, for a run. The analyses take it to be either.
let either = (first, second) => true ? first : second

// The rest of the arguments of a variadic call: some that were written out, and those of an array.
let restOf = (written, spread, start) => Array.concat(written, Array.slice(spread, ~start))

@unboxed type update<'a> = Compute('a => 'a) | Text(string)

// The new state, where a library takes either that or a function of the old one.
let updated = (update, old) =>
  switch update {
  | Compute(compute) => compute(old)
  | _ => noFunction(update)
  }
