module Empty = {}
module Alias = A.B
module Sealed: S = {let a = 1}
module Inline: {let a: int; type t} = (M: S)
module Functor = (A: S, B: T with type t = A.t, _: U, ()): (V with type t = int) => {include A}
module Generative = () => {}
module Applied = F(A, {let a = 1}, (B: S), C: S)()(D)
module rec A: S = {} and B: T = {}
module Unpacked = unpack(a)
module Typed = unpack(f(a): S with type t = int)
module Imported = await Belt.List
module Extension = %a(1)
module type lowercase = {}
module type Of = module type of M
module type Arrow = (A: S, T) => S => U
module type With = S with type t<'a> = array<'a> and type M.u := int and module A = B.C and module D := E
include F(M)
include (M: S)
include {let a = 1}
open A.B
open! C
let packed = (module(M), module(F(M): S), module({let a = 1}: S with type t = int))
