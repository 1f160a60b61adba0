// A call with an argument that its model does not take still shares the model's state.
let secret = 1
@val @scope("localStorage") external save: (string, int, bool) => unit = "setItem"
@val @scope("localStorage") external load: string => string = "getItem"
@val @scope("sessionStorage") external loadForNow: string => Null.t<string> = "getItem"
save("pin", secret, true)
Console.log(load("pin")) // leak
Console.log(loadForNow("pin")) // safe
