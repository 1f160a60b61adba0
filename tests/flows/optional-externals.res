// `Some` is not boxed, so whatever takes it for a scalar gets the payload.
@val external text: option<int> => string = "String"
let secret = 1
Console.log(text(Some(secret))) // leak
Console.log(text(Some(2))) // safe
let seen = Map.make()
seen->Map.set(Some(secret), 0)
Console.log(seen->Map.has(Some(1))) // leak
