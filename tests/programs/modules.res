module Geometry = {
  let unit = 1
  module Square = {
    let area = side => side * side * unit
  }
  Console.log("a module's body runs once")
}
module Square = Geometry.Square
Console.log2(Geometry.Square.area(3), Square.area(4))

module type Counter = {
  type t
  let make: unit => t
  let next: t => int
}
module Counter: Counter = {
  type t = ref<int>
  let step = 5
  let make = () => ref(0)
  let next = counter => {
    counter := counter.contents + step
    counter.contents
  }
}
Console.log(Counter.make()->Counter.next)

let scaled = factor => {
  module Local = {
    let apply = number => number * factor
  }
  Local.apply(2)
}
Console.log(scaled(21))

module Array = {
  let length = _ => "hidden"
}
Console.log2(Array.length([1]), Stdlib.Array.length([1]))
