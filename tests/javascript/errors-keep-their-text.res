let secret = 1
let text = Int.toString(secret)
Console.log(JsError.make(text)->JsError.stack->Option.map(String.slice(_, ~start=0, ~end=9))) // leak
try JsError.RangeError.throwWithMessage(text) catch {
| JsExn(error) => Console.log(error->JsExn.stack->Option.map(String.slice(_, ~start=0, ~end=14))) // leak
}
Console.log(JsError.make(text)->JsError.name) // safe
