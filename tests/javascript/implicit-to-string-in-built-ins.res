// A built-in that wants a text calls the value's own `toString`.
let secret = 1

type label = {id: int, @as("toString") show: unit => string}
let hidden = {id: secret, show: () => "[hidden]"}
let shown = {id: 1, show: () => Int.toString(secret)}
@send external concat: (string, 'a) => string = "concat"
@module("util") external format: (string, 'a) => string = "format"
@module("util") external inspect: 'a => string = "inspect"
@new external errorOf: 'a => JsError.t = "Error"
Console.log("user "->concat(shown)) // leak
Console.log(format("%s", shown)) // leak
Console.log(inspect(hidden)) // leak
Console.log(errorOf(shown)->JsError.message) // leak
Console.log(shown.id) // safe
