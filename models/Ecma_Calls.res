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

// A new opaque value that depends on a scalar. Each of its parts is itself, so it may be of any shape,
// or be taken for a scalar.
let opaque = source => {
  let made = JSON.decode(input())
  made["[[source]]"] = source
  either(made, source)
}

// A scalar that depends on all that is reachable from its operands.
external mix: ('a, 'b, 'c, 'd) => 'e = "#uncomputed"

// The text that JavaScript makes of a value of any type, which may be by its own `toString`.
let textOf = value => uncomputed(value, Array.asText(value))

// What a function gives that reads its arguments, keeps nothing, changes nothing, and may throw.
let computed = (a, b, c, d) => JSON.decode(mix(textOf(a), textOf(b), c, d))

// Lets `work` run now or at any later time, any number of times.
let anytime = work =>
  unknownValue()["[[listener]]"] = () => {
    work()
    ()
  }

// All that the program throws, if it listens for exceptions that nothing catches.
let uncaught = opaque()
let noteThrown = exception_ => {
  uncaught["reason"] = uncomputed(exception_, ())
  exception_
}

// A model that writes the field `[[NAME]]` here turns on `#implicit:[[NAME]]` in the programs that use it.
let switches = newDict()
