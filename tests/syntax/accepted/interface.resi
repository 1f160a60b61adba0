@@warning("-27")
open M
/** About the value. */
let a: int
@react.component
let make: (~a: int, ~b: string=?) => React.element
let quantified: 'a. 'a => 'a
external b: int = "b"
type rec t = A(u) and u = {a: t}
type e = ..
type e += B
exception E(int)
module A: {let a: int}
module B = A
module F: (A: S) => (T with type t = A.t)
module rec C: S and D: T
module type S
module type T = {include S}
include module type of M
include S with type t := int
%%a(1)
