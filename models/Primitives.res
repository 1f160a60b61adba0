// What the models are made of: the primitives of the core, and a few helpers over them.

external element: ('table, 'key) => 'a = "#element"
external keyAt: ('table, int) => 'key = "#keyAt"
external sizeOf: 'table => int = "#size"
external hasKey: ('table, 'key) => bool = "#has"
external put: ('table, 'key, 'a) => unit = "#put"
external removeKey: ('table, 'key) => unit = "#remove"
external newDict: unit => 'table = "#dict"
external newMap: unit => 'table = "#map"
external newSet: unit => 'table = "#set"
external cast: 'a => 'b = "#identity"
external nullValue: unit => 'a = "#null"
external handOut: 'a => unit = "#export"
// Calls a component for its effects alone. All renderings of one component are analysed together.
external render: ('props => 'a, 'props) => unit = "#render"
// Lets the reads of a new cell see what is written to the cells of earlier runs of the same code.
external retain: 'a => unit = "#retain"
// Marks a record literal as one whose parts unknown code reads, but neither changes nor calls.
external seal: 'a => 'a = "#seal"
// The value, which a test has shown to be no function.
external noFunction: 'a => 'a = "#noFunction"
external scalar: 'a => 'a = "#scalar"
external same: ('a, 'b) => bool = "#same"
external unknownValue: unit => 'a = "#unknown"
// A scalar that depends on its operands, and that the interpreter does not work out.
external uncomputed: ('a, 'b) => 'c = "#uncomputed"
external pause: 'delay => promise<unit> = "#pause"

// The value, made to depend on a scalar that chose it. A write under a branch does not depend on
// the branch's test, so a model with a loop has to pass the test on through a value.
let decided = (choice, value) =>
  switch choice {
  | true => value
  | _ => value
  }

// Appends the item that was at `position` of a source, if `wanted`.
let appendIf = (target, wanted, position, item) =>
  if wanted {
    put(target, decided(wanted, decided(position, sizeOf(target))), decided(wanted, item))
  }

// A real array from a decoder's array of scalars, which the analyses take as opaque.
let scalarsOf = decoded => {
  let result = []
  for index in 0 to scalar(sizeOf(decoded)) - 1 {
    put(result, index, scalar(element(decoded, index)))
  }
  result
}
