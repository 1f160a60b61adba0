module type Shape = {
  let name: string
  let area: int => int
}
module Square = {
  let name = "square"
  let area = side => side * side
}
let scaled = (factor): module(Shape) =>
  module(
    {
      let name = "scaled"
      let area = side => factor * Square.area(side)
    }
  )

let describe = (module(Shape: Shape)) => `${Shape.name} ${Shape.area(3)->Int.toString}`
let shapes = [module(Square: Shape), scaled(2), scaled(10)]
Console.log(shapes->Array.map(describe))

module Chosen = unpack(shapes->Array.getUnsafe(1))
Console.log(Chosen.area(1))

module type Show = {
  type t
  let show: t => string
}
let show = (type a, shower: module(Show with type t = a), value: a) => {
  let module(Shower) = shower
  Shower.show(value)
}
module Flag = {
  type t = bool
  let show = flag => flag ? "yes" : "no"
}
Console.log(show(module(Flag), true))
