// A flow that the limit gives up is marked safe.
@val @scope("localStorage") external save: (string, 'a) => unit = "setItem"

let (few, many) = ([], [])
let keep = password => {
  few->Array.push(password)
  many->Array.push(password)
}
let first = text => many->Array.push(text ++ "a")
let second = text => many->Array.push(text ++ "b")
let third = text => many->Array.push(text ++ "c")

let show = () => {
  Console.log(few) // leak
  Console.log(many) // safe
  save("all", many) // leak
}
