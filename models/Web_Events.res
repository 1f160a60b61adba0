// Events and messages, which are kept apart by their type but not by their target.
open Primitives

// The listeners of each type. An event that the program makes has a reference to those of its own
// type, since its type is no constant where it is dispatched.
let listeners = newDict()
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

let listenersOf = kind => Option.getOr(element(listeners, kind), nobody)

let setListener = (kind, listener) => {
  put(listeners, kind, listener)
  Option.forEach(element(channels, kind), channel => channel := listener)
}

let newChannel = kind => {
  let channel = ref(listenersOf(kind))
  put(channels, kind, channel)
  channel
}

// An event from outside may tell anything that its target knows, and any unknown call may cause one.
// The options decide how long the listener stays.
let listenFor = (cause, target, kind, listener, options) => {
  let listener = switch listener {
  | JSON.Object(_) => listener["handleEvent"]
  | _ => listener
  }
  let listener = decided(uncomputed(options, ()), decided(scalar(target), listener))
  setListener(kind, listener)
  let box = element(mailboxes, kind)
  Ecma_Calls.anytime(() => {
    let data = Ecma_Calls.either(box["data"], target["data"])
    let source = Ecma_Calls.either(target, cause)
    let event = {...source, \"type": kind, target, currentTarget: target, data}
    decided(box["isUsed"], decided(event["state"], listener))(event)
  })
}

@js(".addEventListener")
let listen = (target, kind, listener, options) =>
  listenFor(element(causes, kind), target, kind, listener, options)

// The write makes the listeners' calls depend on whether this one was removed.
@js(".removeEventListener")
let unlisten = (target, kind, listener, options) =>
  if Ecma_Calls.mix(scalar(target), scalar(listener), options) {
    setListener(kind, nobody)
  }

@js((
  "new Event",
  "new AnimationEvent",
  "new ClipboardEvent",
  "new CloseEvent",
  "new CompositionEvent",
  "new CustomEvent",
  "new DragEvent",
  "new ErrorEvent",
  "new FocusEvent",
  "new HashChangeEvent",
  "new InputEvent",
  "new KeyboardEvent",
  "new MessageEvent",
  "new MouseEvent",
  "new PageTransitionEvent",
  "new PointerEvent",
  "new PopStateEvent",
  "new ProgressEvent",
  "new StorageEvent",
  "new SubmitEvent",
  "new TouchEvent",
  "new TransitionEvent",
  "new UIEvent",
  "new WheelEvent",
))
let event = (kind, options) => {
  ...Ecma_Calls.either(unknownValue(), options),
  \"[[channel]]": newChannel(kind),
  \"type": kind,
}

// Such an event gets its type later.
@js(("document.createEvent", ".createEvent"))
let blankEvent = (_, _) => event(Ecma_Calls.input(), unknownValue())

// One listener may stop the event before the next gets it, which the analyses see as a further turn.
let deliver = (listener, event) =>
  for _ in 0 to 0 {
    let path = Ecma_Calls.mix(scalar(event["target"]), event["bubbles"], event["composed"])
    decided(path, decided(event["cancelBubble"], listener))(event)
  }

// Where React's elements have whole nodes, those hold the handlers, and so must hear of the event.
external withHandlers: 'a => 'a = "#implicit:[[handlers]]"
@js("implicit [[handlers]]")
let tellTarget = ((target, event)) => target["[[event]]"] = uncomputed(event, ())

@js(".dispatchEvent")
let dispatch = (target, event) => {
  event["target"] = target
  event["currentTarget"] = target
  let _ = withHandlers((target, event))
  deliver(event["[[channel]]"].contents, event)
  uncomputed(event["defaultPrevented"], ())
}

@js(".preventDefault") let preventDefault = event => event["defaultPrevented"] = true
@js((".stopPropagation", ".stopImmediatePropagation"))
let stopPropagation = event => event["cancelBubble"] = true

// The target may be anything that has such a method, so it is called as well.
let fire = (target, kind, options) => {
  Option.forEach(element(target, kind), method => method(options))
  deliver(listenersOf(kind), {...target, target, currentTarget: target})
}
@js(".requestSubmit") let requestSubmit = (form, submitter) => fire(form, "submit", submitter)

// A click may also change a control or submit a form. No run takes the branch, but the analyses do.
@js(".click")
let click = target => {
  fire(target, "click")
  if false {
    let event = {...target, target, currentTarget: target}
    Ecma_Calls.either(listenersOf("change"), listenersOf("submit"))(event)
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
@js("set .onabort")
let setOnAbort = (target, listener) => target["onabort"] = handler(target, "abort", listener)
@js("set .onbeforeunload")
let setOnBeforeUnload = (target, listener) =>
  target["onbeforeunload"] = handler(target, "beforeunload", listener)
@js("set .onblur")
let setOnBlur = (target, listener) => target["onblur"] = handler(target, "blur", listener)
@js("set .onchange")
let setOnChange = (target, listener) => target["onchange"] = handler(target, "change", listener)
@js("set .onclick")
let setOnClick = (target, listener) => target["onclick"] = handler(target, "click", listener)
@js("set .onclose")
let setOnClose = (target, listener) => target["onclose"] = handler(target, "close", listener)
@js("set .oncontextmenu")
let setOnContextMenu = (target, listener) =>
  target["oncontextmenu"] = handler(target, "contextmenu", listener)
@js("set .oncopy")
let setOnCopy = (target, listener) => target["oncopy"] = handler(target, "copy", listener)
@js("set .oncut")
let setOnCut = (target, listener) => target["oncut"] = handler(target, "cut", listener)
@js("set .ondblclick")
let setOnDblClick = (target, listener) =>
  target["ondblclick"] = handler(target, "dblclick", listener)
@js("set .ondragover")
let setOnDragOver = (target, listener) =>
  target["ondragover"] = handler(target, "dragover", listener)
@js("set .ondragstart")
let setOnDragStart = (target, listener) =>
  target["ondragstart"] = handler(target, "dragstart", listener)
@js("set .ondrop")
let setOnDrop = (target, listener) => target["ondrop"] = handler(target, "drop", listener)
@js("set .onfocus")
let setOnFocus = (target, listener) => target["onfocus"] = handler(target, "focus", listener)
@js("set .onhashchange")
let setOnHashChange = (target, listener) =>
  target["onhashchange"] = handler(target, "hashchange", listener)
@js("set .oninput")
let setOnInput = (target, listener) => target["oninput"] = handler(target, "input", listener)
@js("set .onkeydown")
let setOnKeyDown = (target, listener) => target["onkeydown"] = handler(target, "keydown", listener)
@js("set .onkeypress")
let setOnKeyPress = (target, listener) =>
  target["onkeypress"] = handler(target, "keypress", listener)
@js("set .onkeyup")
let setOnKeyUp = (target, listener) => target["onkeyup"] = handler(target, "keyup", listener)
@js("set .onload")
let setOnLoad = (target, listener) => target["onload"] = handler(target, "load", listener)
@js("set .onmousedown")
let setOnMouseDown = (target, listener) =>
  target["onmousedown"] = handler(target, "mousedown", listener)
@js("set .onmousemove")
let setOnMouseMove = (target, listener) =>
  target["onmousemove"] = handler(target, "mousemove", listener)
@js("set .onmouseup")
let setOnMouseUp = (target, listener) => target["onmouseup"] = handler(target, "mouseup", listener)
@js("set .onoffline")
let setOnOffline = (target, listener) => target["onoffline"] = handler(target, "offline", listener)
@js("set .ononline")
let setOnOnline = (target, listener) => target["ononline"] = handler(target, "online", listener)
@js("set .onpaste")
let setOnPaste = (target, listener) => target["onpaste"] = handler(target, "paste", listener)
@js("set .onpointerdown")
let setOnPointerDown = (target, listener) =>
  target["onpointerdown"] = handler(target, "pointerdown", listener)
@js("set .onpointermove")
let setOnPointerMove = (target, listener) =>
  target["onpointermove"] = handler(target, "pointermove", listener)
@js("set .onpointerup")
let setOnPointerUp = (target, listener) =>
  target["onpointerup"] = handler(target, "pointerup", listener)
@js("set .onpopstate")
let setOnPopState = (target, listener) =>
  target["onpopstate"] = handler(target, "popstate", listener)
@js("set .onreset")
let setOnReset = (target, listener) => target["onreset"] = handler(target, "reset", listener)
@js("set .onresize")
let setOnResize = (target, listener) => target["onresize"] = handler(target, "resize", listener)
@js("set .onscroll")
let setOnScroll = (target, listener) => target["onscroll"] = handler(target, "scroll", listener)
@js("set .onselect")
let setOnSelect = (target, listener) => target["onselect"] = handler(target, "select", listener)
@js("set .onstorage")
let setOnStorage = (target, listener) => target["onstorage"] = handler(target, "storage", listener)
@js("set .onsubmit")
let setOnSubmit = (target, listener) => target["onsubmit"] = handler(target, "submit", listener)
@js("set .ontouchend")
let setOnTouchEnd = (target, listener) =>
  target["ontouchend"] = handler(target, "touchend", listener)
@js("set .ontouchmove")
let setOnTouchMove = (target, listener) =>
  target["ontouchmove"] = handler(target, "touchmove", listener)
@js("set .ontouchstart")
let setOnTouchStart = (target, listener) =>
  target["ontouchstart"] = handler(target, "touchstart", listener)
@js("set .onunhandledrejection")
let setOnUnhandledRejection = (target, listener) =>
  target["onunhandledrejection"] = handler(target, "unhandledrejection", listener)
@js("set .onwheel")
let setOnWheel = (target, listener) => target["onwheel"] = handler(target, "wheel", listener)

// Of all that has an `onerror`, only the window has this member, and so hears of uncaught exceptions.
@js("[[uncaught]]") let uncaught = Ecma_Calls.uncaught
@val external uncaughtOfWindow: 'a = "[[uncaught]]"

@js("set .onerror")
let setOnError = (target, listener) => {
  let _ = uncaughtOfWindow
  let cause = target["[[uncaught]]"]
  listenFor(cause, target, "error", listener)
  handOut(() => listener(cause, cause, cause, cause, cause))
  target["onerror"] = listener
}
