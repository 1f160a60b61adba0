// Events and messages, which are kept apart by their type but not by their target.
open Primitives

let channels = newDict()

// Posted messages wait here, so that each sender need not call each listener.
let mailbox = {"data": (), "isUsed": false}
let mailboxes = dict{"message": mailbox}

// The opaque values whose changes make the browser fire an event, and that the event tells of.
let causes = dict{
  "hashchange": Web_Page.location,
  "popstate": Ecma_Calls.either(Web_Page.location, Web_Page.history),
  "error": Ecma_Calls.uncaught,
  "unhandledrejection": Ecma_Calls.uncaught,
}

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
  let (box, cause) = (element(mailboxes, kind), element(causes, kind))
  handOut(() => {
    let data = Ecma_Calls.either(box["data"], target["data"])
    let event = {...Ecma_Calls.either(target, cause), target, currentTarget: target, data}
    decided(box["isUsed"], decided(cause["state"], listener))(event)
  })
}

// The write makes the listeners' calls depend on whether this one was removed.
@js(".removeEventListener")
let unlisten = (_target, kind, _listener, _options) =>
  if Ecma_Calls.input() {
    channel(kind) := nobody
  }

@js((
  "new Event",
  "new CustomEvent",
  "new ErrorEvent",
  "new FocusEvent",
  "new HashChangeEvent",
  "new InputEvent",
  "new KeyboardEvent",
  "new MessageEvent",
  "new MouseEvent",
  "new PopStateEvent",
  "new ProgressEvent",
  "new StorageEvent",
  "new SubmitEvent",
  "new TouchEvent",
  "new UIEvent",
  "new WheelEvent",
))
let event = (kind, options) => {
  ...Ecma_Calls.either(unknownValue(), options),
  \"[[channel]]": channel(kind),
  \"type": kind,
}

// One listener may stop the event before the next gets it, which the analyses see as a further turn.
let deliver = (listeners, event) =>
  for _ in 0 to 0 {
    decided(event["cancelBubble"], listeners.contents)(event)
  }

@js(".dispatchEvent")
let dispatch = (target, event) => {
  event["target"] = target
  event["currentTarget"] = target
  deliver(event["[[channel]]"], event)
  uncomputed(event["defaultPrevented"], ())
}

@js(".preventDefault") let preventDefault = event => event["defaultPrevented"] = true
@js((".stopPropagation", ".stopImmediatePropagation"))
let stopPropagation = event => event["cancelBubble"] = true

// The target may be anything that has such a method, so it is called as well.
let fire = (target, kind, options) => {
  Option.forEach(element(target, kind), method => method(options))
  deliver(channel(kind), {...target, target, currentTarget: target})
}
@js(".requestSubmit") let requestSubmit = (form, submitter) => fire(form, "submit", submitter)

// A click may also change a control or submit a form. No run takes the branch, but the analyses do.
@js(".click")
let click = target => {
  fire(target, "click")
  if false {
    let event = {...target, target, currentTarget: target}
    Ecma_Calls.either(channel("change"), channel("submit")).contents(event)
  }
}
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

let handler = (target, kind, listener) => {
  listen(target, kind, listener)
  listener
}
@js("set .onmessage")
let setOnMessage = (target, listener) => listen(target, "message", listener)
@js("set .onclick")
let setOnClick = (target, listener) => target["onclick"] = handler(target, "click", listener)
@js("set .oninput")
let setOnInput = (target, listener) => target["oninput"] = handler(target, "input", listener)
@js("set .onchange")
let setOnChange = (target, listener) => target["onchange"] = handler(target, "change", listener)
@js("set .onkeydown")
let setOnKeyDown = (target, listener) => target["onkeydown"] = handler(target, "keydown", listener)
