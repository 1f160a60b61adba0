// A binding whose tags become texts has the model of its name.
let secret = 1
@val @scope("localStorage")
external save: (@string [@as("pin") #Pin | #theme], string) => unit = "setItem"
@val @scope("localStorage") external load: string => string = "getItem"
@val @scope("sessionStorage") external loadForNow: string => Null.t<string> = "getItem"
save(#Pin, Int.toString(secret))
Console.log(load("pin")) // leak
Console.log(loadForNow("pin")) // safe
