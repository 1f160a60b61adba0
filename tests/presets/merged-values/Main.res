// A flow that the limit gives up is marked safe.
@val @scope("localStorage") external save: (string, string) => unit = "setItem"

let (few, many) = (ref(""), ref(""))
let keep = password => {
  few := password
  many := password
}
let first = () => many := "a"
let second = () => many := "b"
let third = () => many := "c"

let show = () => {
  Console.log(few.contents) // leak
  Console.log(many.contents) // safe
  save("last", many.contents) // leak
}
