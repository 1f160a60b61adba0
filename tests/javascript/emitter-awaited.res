let secret = 1
type emitter
@module("events") @new external make: unit => emitter = "EventEmitter"
@module("events") external once: (emitter, string) => promise<array<int>> = "once"
@module("events") external iterate: (emitter, string) => AsyncIterator.t<array<int>> = "on"
@send external emit: (emitter, string, int) => unit = "emit"
@send external on: (emitter, string, int => unit) => unit = "on"
@send external off: (emitter, string, int => unit) => unit = "off"
@send external count: (emitter, string) => int = "listenerCount"
@send external names: emitter => array<string> = "eventNames"
let job = make()
let (result, progress) = (once(job, "result"), once(job, "progress"))
let (readings, beats) = (iterate(job, "reading"), iterate(job, "beat"))
job->emit("result", secret)
job->emit("progress", 100)
job->emit("reading", 0)
job->emit("reading", secret)
job->emit("beat", 1)
let (hub, rooms, listener) = (make(), make(), _ => ())
hub->on("debug", listener)
if secret > 1 {
  hub->off("debug", listener)
}
rooms->on(`room-${Int.toString(secret)}`, listener)
Console.log(hub->count("debug")) // leak
Console.log(hub->count("close")) // safe
Console.log(hub->names) // leak
Console.log(rooms->count("room-1")) // leak
Console.log(job->names) // safe
Console.log(await result) // leak
Console.log(await progress) // safe
let _ = await readings->AsyncIterator.next
Console.log((await readings->AsyncIterator.next).value) // leak
Console.log((await beats->AsyncIterator.next).value) // safe
