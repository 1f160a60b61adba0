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
  channel(kind) := listener
  handOut(() => listener({...target, target, currentTarget: target}))
}
@js(".removeEventListener") let unlisten = (_target, _kind, _listener, _options) => ()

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
