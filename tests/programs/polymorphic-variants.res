type primary = [#red | #green | #blue]
type colour = [primary | #grey(int) | #rgb(int, int, int) | #"off-white" | #7]

let describe = (colour: colour) =>
  switch colour {
  | #...primary as name => "primary " ++ ((name: primary) :> string)
  | #grey(level) => "grey " ++ Int.toString(level)
  | #rgb(red, green, blue) => Int.toString(red + green + blue)
  | #"off-white" => "almost"
  | #7 => "seven"
  }
Console.log([#green, #grey(4), #rgb(1, 2, 3), #"off-white", #7]->Array.map(describe))

let channels = (10, 20, 30)
Console.log(describe(#rgb(channels)))
Console.log([#red, #grey(1), #rgb(1, 2, 3), #"off-white", #7])
Console.log2(#grey(1) == #grey(1), #red == #blue)
