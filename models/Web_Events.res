// Events and messages, which are kept apart by their type but not by their target.
open Primitives

let channels = newDict()

// The references that hold the listeners of a type.
let channel = kind => {
  if !hasKey(channels, kind) {
    put(channels, kind, ref(_ => ()))
  }
  element(channels, kind)
}

// An event from outside may tell anything that its target knows.
@js(".addEventListener")
let listen = (target, kind, listener, _options) => {
  let listener = switch listener {
  | JSON.Object(_) => listener["handleEvent"]
  | _ => listener
  }
  channel(kind) := listener
  handOut(() => listener({...target, target, currentTarget: target}))
}

// The write makes the listeners' calls depend on whether this one was removed.
@js(".removeEventListener")
let unlisten = (_target, kind, _listener, _options) => channel(kind) := channel(kind).contents

@js(("new Event", "new CustomEvent", "new MessageEvent", "new KeyboardEvent", "new MouseEvent"))
let event = (kind, options) => {
  let options = Option.getOr(options, newDict())
  {
    ...unknownValue(),
    \"[[channel]]": channel(kind),
    \"type": kind,
    detail: options["detail"],
    data: options["data"],
    key: options["key"],
    clientX: options["clientX"],
    clientY: options["clientY"],
  }
}

@js(".dispatchEvent")
let dispatch = (target, event) => {
  event["[[channel]]"].contents({...event, target, currentTarget: target})
  Ecma_Calls.input()
}

// The target may be anything that has such a method, so it is called as well.
let fire = (target, kind, options) => {
  Option.forEach(element(target, kind), method => method(options))
  channel(kind).contents({...target, target, currentTarget: target})
}
@js(".click") let click = target => fire(target, "click")
@js(".focus") let focus = (target, options) => fire(target, "focus", options)
@js(".blur") let blur = target => fire(target, "blur")

// The other frames and workers may run this program too, so any listener may get a message.
@js(("parent.postMessage", "top.postMessage", "opener.postMessage"))
let post = async (data, _origin, _transfer) => {
  await pause(0)
  channel("message").contents({...unknownValue(), data})
}

@js(".postMessage")
let postTo = (target, data, _origin, _transfer) => {
  target["[[posted]]"] = uncomputed(data, ())
  post(data)->ignore
}

@js("set .onmessage") let setOnMessage = (target, listener) => listen(target, "message", listener)
