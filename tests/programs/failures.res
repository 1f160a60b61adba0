let attempt = action =>
  try action() catch {
  | JsExn(error) => `${error->JsExn.name->Option.getOr("")}`
  | Assert_failure(_) => "assertion"
  | Match_failure(_) => "no match"
  }

Console.log(attempt(() => JsError.throwWithMessage("broken")))
Console.log(attempt(() => JsError.RangeError.throwWithMessage("too far")))
Console.log(attempt(() => JSON.parseOrThrow("{")->JSON.stringify))
Console.log(attempt(() => None->Option.getOrThrow))

let positive = number => {
  assert(number > 0)
  "positive"
}
Console.log2(attempt(() => positive(1)), attempt(() => positive(0)))

try Js.Exn.raiseError("old style") catch {
| Js.Exn.Error(error) => Console.log(Js.Exn.message(error))
}
try panic("stop") catch {
| error => Console.log(error->JsExn.fromException->Option.flatMap(JsExn.message))
}
