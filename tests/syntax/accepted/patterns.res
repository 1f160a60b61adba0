let f = x => switch x {
| _ | a | () | true | 1 | -1 | +1.5 | 1n | 'a' | "a" | `a` | js`a` => 0
| 'a' .. 'z' | -1 .. 2 => 0
| A | M.A | A() | A(a, b) | A((a, b)) | A({a}) | A(a: int,) => 0
| #a | #"b c"(d) | #1 | #...t | #...M.t as a => 0
| ...t | ...M.t as a => 0
| (a, b: int) | (a: int) | ((A | B) as c) => 0
| [] | [a, b,] | list{} | list{a, ...b} | list{...a} => 0
| {} | {a} | {a, _} | {M.a: 1 | 2, b: c as d, ?e, f: ?None,} => 0
| dict{} | dict{"a": 1, "b": ?c} => 0
| module(M) | module(M: S with type t = int) => 0
| exception A | exception B(_) => 0
| @a b | %c(1) => 0
}
