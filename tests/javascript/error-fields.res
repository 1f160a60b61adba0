// The fields of an error stay apart.
let secret = 1

type error
@new external makeError: string => error = "TypeError"
@set external setCode: (error, int) => unit = "code"
@get external code: error => int = "code"
@get external message: error => string = "message"
@new external aggregate: (array<error>, string) => error = "AggregateError"
@get external errors: error => array<error> = "errors"
external fromJsExn: JsExn.t => error = "%identity"

let failure = makeError("bad request")
failure->setCode(400 + secret)
try JsExn.throw(failure) catch {
| JsExn(e) =>
  Console.log(e->fromJsExn->code) // leak
  Console.log(e->fromJsExn->message) // safe
}
let all = aggregate([makeError(`row ${Int.toString(secret)}`)], "import failed")
Console.log(all->errors->Array.map(message)) // leak
Console.log(all->message) // safe
Console.log(JSON.stringifyAny(failure)) // leak
