let name = "outer"
let hidden = "outer"

module Base = {
  let name = "base"
  let describe = () => "I am " ++ name
}
module Derived = {
  include Base
  let name = name ++ "+derived"
}
Console.log3(Derived.name, Derived.describe(), name)

let locally = {
  open Derived
  name
}
Console.log2(locally, name)

// What a signature leaves out is not opened.
module Sealed: {
  let name: string
} = {
  let name = "sealed"
  let hidden = "sealed"
}
open! Sealed
Console.log2(name, hidden)

module Private = {
  %%private(let hidden = "private")
  let shown = hidden
}
include Private
Console.log2(shown, hidden)

module Option = {
  include Option
  let orZero = getOr(_, 0)
}
Console.log(Some(1)->Option.map(number => number + 1)->Option.orZero)

open Belt
Console.log([1, 2, 3]->Array.keep(number => number > 1))
