// Events and messages, which are kept apart by their type but not by their target.
open Primitives

let channels = newDict()

// Posted messages wait here, so that each sender need not call each listener.
let mailbox = {"data": (), "isUsed": false}
let mailboxes = dict{"message": mailbox}

let nobody = _ => ()

// The references that hold the listeners of a type.
let channel = kind => {
  if !hasKey(channels, kind) {
    put(channels, kind, ref(nobody))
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
  let box = element(mailboxes, kind)
  handOut(() => {
    let data = Ecma_Calls.either(box["data"], target["data"])
    decided(box["isUsed"], listener)({...target, target, currentTarget: target, data})
  })
}

// The write makes the listeners' calls depend on whether this one was removed.
@js(".removeEventListener")
let unlisten = (_target, kind, _listener, _options) =>
  if Ecma_Calls.input() {
    channel(kind) := nobody
  }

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
// What arrives is a copy, which is taken as one whole.
@js(("parent.postMessage", "top.postMessage", "opener.postMessage"))
let post = (data, _origin, _transfer) => {
  mailbox["data"] = JSON.decode(uncomputed(data, ()))
  mailbox["isUsed"] = true
  ()
}

@js(".postMessage")
let postTo = (target, data, _origin, _transfer) => {
  target["[[posted]]"] = uncomputed(data, ())
  post(data)
}

@js("set .onmessage") let setOnMessage = (target, listener) => listen(target, "message", listener)
