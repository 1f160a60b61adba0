let secret = 1
let text = Int.toString(secret)
type coder
@new external encoder: unit => coder = "TextEncoder"
@new external decoder: unit => coder = "TextDecoder"
@send external encodeInto: (coder, string, Uint8Array.t) => unit = "encodeInto"
@send external decode: (coder, Uint8Array.t) => string = "decode"
let bytes = Uint8Array.fromLength(1)
encoder()->encodeInto(text, bytes)
Console.log(decoder()->decode(bytes)) // leak
type response
@new external response: string => response = "Response"
@send external body: response => promise<string> = "text"
response(text)->body->Promise.thenResolve(it => {
  Console.log(it) // leak
})->ignore
type params
@new external fromObject: {..} => params = "URLSearchParams"
@new external fromPairs: array<(string, string)> => params = "URLSearchParams"
@new external copy: params => params = "URLSearchParams"
@send external get: (params, string) => string = "get"
@send external set: (params, string, string) => unit = "set"
Console.log(fromObject({"pin": text})->get("pin")) // leak
Console.log(fromPairs([("pin", text)])->get("pin")) // leak
let original = fromPairs([])
original->set("pin", text)
Console.log(copy(original)->get("pin")) // leak
@val external immediate: (int => unit, int) => unit = "setImmediate"
@val @scope("process") external tick: (int => unit, int) => unit = "nextTick"
let first = pin => {
  Console.log(pin) // leak
}
let second = pin => {
  Console.log(pin) // leak
}
immediate(first, secret)
tick(second, secret)
@val external env: dict<string> = "process.env"
@module("process") external imported: dict<string> = "env"
env->Dict.set("PIN_" ++ "CODE", text)
Console.log(imported->Dict.get("PIN_CODE")) // leak
type port
type channel = {port1: port, port2: port}
@module("worker_threads") @new external channel: unit => channel = "MessageChannel"
@send external post: (port, int) => unit = "postMessage"
@send external on: (port, string, int => unit) => unit = "on"
@send external close: port => unit = "close"
let {port1, port2} = channel()
port2->on("message", pin => {
  Console.log(pin) // leak
  close(port2)
})
port1->post(secret)
