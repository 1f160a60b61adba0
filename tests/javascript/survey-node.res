let secret = 1
let text = Int.toString(secret)
type buffer
@val external from: string => buffer = "Buffer.from"
@val external alloc: int => buffer = "Buffer.alloc"
@send external write: (buffer, string) => unit = "write"
@send external copy: (buffer, buffer) => unit = "copy"
@send external show: (buffer, string) => string = "toString"
Console.log(from(text)->show("base64")) // leak
Console.log(from("plain")->show("base64")) // safe
let target = alloc(1)
from(text)->copy(target)
Console.log(target->show("hex")) // leak
type stream
@module("stream") @new external through: unit => stream = "PassThrough"
@send external pipe: (stream, stream) => unit = "pipe"
@send external send: (stream, string) => unit = "write"
@send external onData: (stream, @as("data") _, buffer => unit) => unit = "on"
let (first, second) = (through(), through())
first->pipe(second)
second->onData(chunk => {
  Console.log(chunk->show("utf8")) // leak
})
first->send(text)
type emitter
@module("events") @new external emitter: unit => emitter = "EventEmitter"
@module("events") external once: (emitter, string) => promise<array<int>> = "once"
@send external emit: (emitter, string, int) => unit = "emit"
let bus = emitter()
once(bus, "pin")->Promise.thenResolve(values => {
  Console.log(values) // leak
})->ignore
bus->emit("pin", secret)
try emitter()->emit("error", secret) catch {
| JsExn(error) =>
  Console.log(JsExn.message(error)) // leak
}
@val external process: {..} = "process"
@val @scope("process") external title: string = "title"
process["title"] = text
Console.log(title) // leak
@module("process") external arguments: array<string> = "argv"
@val external argv: array<string> = "process.argv"
arguments->Array.push(text)
Console.log(argv->Array.last) // leak
@module("util") external format: (string, int) => string = "format"
Console.log(format("%d", secret)) // leak
