// Node's emitters, whose listeners are kept apart by channel. A run calls only the latest of each.
open Primitives

@js(("new events", "new events.EventEmitter", "new eventemitter3")) @class("events.EventEmitter")
let make = _options => {...unknownValue(), \"[[listeners]]": newDict()}

@js((
  "events.EventEmitter.prototype.on",
  "events.EventEmitter.prototype.once",
  "events.EventEmitter.prototype.addListener",
  "events.EventEmitter.prototype.prependListener",
))
let on = (emitter, channel, listener) => {
  put(emitter["[[listeners]]"], channel, listener)
  emitter
}

@js(("events.EventEmitter.prototype.off", "events.EventEmitter.prototype.removeListener"))
let off = (emitter, channel, _listener) => {
  removeKey(emitter["[[listeners]]"], channel)
  emitter
}

// What happens on a channel that has no listener.
let unheard = dict{"error": error => JsError.throw(error)}

@js("events.EventEmitter.prototype.emit")
let emit = (emitter, channel, a, b, c, d) => {
  let listeners = emitter["[[listeners]]"]
  let isHeard = hasKey(listeners, channel)
  Option.forEach(element(isHeard ? listeners : unheard, channel), listener => listener(a, b, c, d))
  isHeard
}

// The system emits on `process` too.
let process = make()

@js(("process.on", "process.once"))
let onProcess = (channel, listener) => {
  handOut(listener)
  on(process, channel, listener)
}
@js("process.emit") let emitOnProcess = (channel, a, b, c, d) => emit(process, channel, a, b, c, d)
