// Node's emitters, whose listeners are kept apart by channel. A run calls only the latest of each.
open Primitives

@js(("new events", "new events.EventEmitter", "new eventemitter3")) @class("events.EventEmitter")
let make = _options => {...unknownValue(), \"[[listeners]]": newDict()}

// An emitter tells of the changes to its own listeners.
let announce = (emitter, change, channel, listener) =>
  Option.forEach(element(emitter["[[listeners]]"], change), it => it(channel, listener))

@js((
  "events.EventEmitter.prototype.on",
  "events.EventEmitter.prototype.once",
  "events.EventEmitter.prototype.addListener",
  "events.EventEmitter.prototype.prependListener",
  "events.EventEmitter.prototype.prependOnceListener",
))
let on = (emitter, channel, listener) => {
  announce(emitter, "newListener", channel, listener)
  put(emitter["[[listeners]]"], channel, listener)
  emitter
}

@js(("events.EventEmitter.prototype.off", "events.EventEmitter.prototype.removeListener"))
let off = (emitter, channel, listener) => {
  removeKey(decided(scalar(listener), emitter["[[listeners]]"]), channel)
  announce(emitter, "removeListener", channel, listener)
  emitter
}

@js("events.EventEmitter.prototype.listenerCount")
let count = (emitter, channel) =>
  uncomputed(scalar(element(emitter["[[listeners]]"], channel)), ())

@js("events.EventEmitter.prototype.setMaxListeners")
let setLimit = (emitter, limit) => {
  emitter["[[rest]]"]["limit"] = limit
  emitter
}

@js("events.once")
let once = (emitter, channel) => {
  let {promise, resolve, reject} = Promise.withResolvers()
  on(emitter, channel, (a, b, c, d) => resolve([a, b, c, d]))->ignore
  on(emitter, "error", reject)->ignore
  promise
}

@js("events.on")
let iterate = (emitter, channel) => {
  let next = once(emitter, channel)
  {"next": async () => {value: await next, done: Ecma_Calls.input()}}
}

@js("events.EventEmitter.prototype.eventNames")
let names = emitter => Table.keys(emitter["[[listeners]]"])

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
let warnings = Ecma_Calls.opaque()
let status = Ecma_Calls.opaque()
let causes = dict{
  "warning": warnings,
  "exit": status,
  "beforeExit": status,
  "uncaughtException": Ecma_Calls.uncaught,
  "unhandledRejection": Ecma_Calls.uncaught,
}

@js("process.emitWarning")
let emitWarning = (a, b, c, d) => warnings["message"] = Ecma_Calls.mix(a, b, c, d)
@js("process.exit") let exit = code => status["code"] = code
@js("set .exitCode")
let setExitCode = (target, code) => {
  exit(code)
  target["exitCode"] = code
}

@js(("process.on", "process.once", "process.addListener", "process.prependListener"))
let onProcess = (channel, listener) => {
  let cause = element(causes, channel)
  handOut(listener)
  handOut(() => decided(cause["state"], listener)(cause["state"], cause["state"]))
  on(process, channel, listener)
}
@js("process.emit") let emitOnProcess = (channel, a, b, c, d) => emit(process, channel, a, b, c, d)
@js(("process.off", "process.removeListener", "process.removeAllListeners"))
let offProcess = (channel, listener) => off(process, channel, listener)
@js("process.listenerCount") let countOnProcess = channel => count(process, channel)
