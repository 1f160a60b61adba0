type full = {name: string, age: int}
type brief = {name: string}
type size = Small | Large
@unboxed type open_ = Known | Other(string)

let full: full = {name: "Ada", age: 36}
Console.log((full :> brief).name)
Console.log((Large :> string) ++ "r")
Console.log(((#tag: [#tag]) :> string)->String.length)
Console.log((#red :> [#red | #blue]))
Console.log((7 :> float) /. 2.)
Console.log(("text" :> open_))
Console.log((3: int) + (4: int))
