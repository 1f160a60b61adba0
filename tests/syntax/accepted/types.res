type abstract
type alias<'a, +'b, -'c, _> = M.N.t<'a, array<option<'b>>,>
type nonrec t = private int
type rec a = A(b) @unboxed and b = B(a)
type tuple = (int, (), ('a as 'b), _)
type arrows = (int => int => int, () => int, (int, ~a: int, ~b: t<int>=?, @as(1) _,) => int, (. int) => int)
type labelled = ~a: int => int
type record = {a: int, mutable b?: string, @as("C") c: 'a. 'a => 'a, d, e?, ...other,}
type nested = {a: {b: int}, c: option<{d: int}>}
type empty = {}
type objects = ({.}, {..}, {"a": int}, {. "a": int}, {.. "a": int, @set "b": t}, {...t, "c": int})
type variant = A | @as(1) B(int, string,) | C({mutable a: int}) | D({"a": int}) | ...M.other
type leading =
  | /** About E. */ E
  | F((int, int))
type spreads = | ...a | ...b
type rec gadt<_> = Int(int): gadt<int> | Unit: gadt<unit> | Both({a: 'a}): gadt<'a>
type reexported = M.t = A | B
type reexported_record<'a> = M.t<'a>= private {a: int}
type extensible = ..
type extensible += A | B(int)
type M.t<'a> += private | C = M.D
type tags = ([#a], [| #a | #"b c"(int, int) | @as("d") #1 | M.t], [> #a], [>], [< #a(int) & (t) | #b > #a])
type package = module(S with type t = int and type u = string)
type constrained<'a> = 'a constraint 'a = int
type extension = %a(1)
exception Plain
exception Carrying(int, string)
exception Inline({code: int})
exception Renamed = M.Other
@module("a") @scope(("b", "c")) external f: (@unwrap [#a(int)], @as(json`{}`) _) => unit = "f"
external \"+": (int, int) => int = "%addint"
type reader = {"size": int} as 'row => 'row
