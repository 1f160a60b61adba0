// Elements of the page. Their handlers are called by the outside, with events of its own.
open Primitives

// Notes the text that an element shows, in a program that reads the page's text.
external withText: 'a => 'a = "#implicit:[[text]]"
@js("implicit [[text]]")
let noteText = props => {
  let children = (scalar(props["children"]), scalar(element(props["children"], 0)))
  Web_Page.rendered["text"] = uncomputed(children, props["dangerouslySetInnerHTML"])
}

// Notes its attributes, in a program that reads attributes or markup.
external withAttributes: 'a => 'a = "#implicit:[[attributes]]"
@js("implicit [[attributes]]")
let noteAttributes = props =>
  Web_Page.attributes["text"] = uncomputed(scalar(element(props, Ecma_Calls.input())), props["style"])

// A program that has React's work flushed means to look at the result, so it gets a whole node
// for each element. What is done to the node may run the handlers.
external withNode: 'a => 'a = "#implicit:[[nodes]]"
@js("implicit [[nodes]]")
let makeNode = props => {
  let node = unknownValue()(props)
  Web_Page.withId("", node)->Web_Page.enclose
  Option.forEach(props["id"], id => Web_Page.withId(id, node))
}

// Notes what a control holds, in a program that looks for controls or has a form that is submitted.
external withControl: 'a => 'a = "#implicit:[[controls]]"
@js("implicit [[controls]]")
let noteControl = props =>
  Web_Page.controls["value"] = Ecma_Calls.mix(
    (scalar(props["value"]), props["defaultValue"]),
    (scalar(props["checked"]), scalar(props["defaultChecked"])),
    scalar(props["name"]),
  )

// An action gets the data of its form, and the target of a `submit` event has the form's controls.
let withForm = props => {
  Ecma_Calls.switches["[[controls]]"] = true
  let tell = handler =>
    switch handler {
    | Ecma_Calls.Compute(run) => run(Ecma_Calls.opaque(scalar(Web_Page.controls["value"])))
    | _ => ()
    }
  handOut(() => {
    tell(props["action"])
    tell(props["formAction"])
    tell(props["onSubmit"])
  })
  props
}

let jsx = (tag, props) => {
  handOut(props)
  let _ = (withText(props), withAttributes(props), withNode(props), withControl(props))
  switch props["ref"] {
  | JSON.Object(holder) => holder["current"] = unknownValue()
  | _ => ()
  }
  seal({"type": tag, "props": props})
}
let jsxs = jsx
let jsxKeyed = (tag, props, ~key as _=?) => jsx(tag, props)
let jsxsKeyed = jsxKeyed

// A ref is an object or a callback.
let attach = (holder, value) =>
  switch holder {
  | JSON.Object(holder) => holder["current"] = value
  | Ecma_Calls.Compute(callback) => callback(value)->ignore
  | _ => ()
  }

// An element whose props can be read back: through an event, a ref, or its id if it has one.
let jsxReadable = (tag, props, id) => {
  // These two go in the opaque rest, or a policy that observes them would report each link twice.
  let rest = unknownValue()
  rest["[[link]]"] = uncomputed(props["href"], props["src"])
  let node = {
    ...rest,
    value: Ecma_Calls.either(props["value"], props["defaultValue"]),
    checked: Ecma_Calls.either(props["checked"], props["defaultChecked"]),
    title: props["title"],
    name: props["name"],
    placeholder: props["placeholder"],
  }
  let tell = handler =>
    Option.forEach(handler, it => it({...unknownValue(), target: node, currentTarget: node}))
  handOut(() => {
    attach(props["ref"], node)
    tell(props["onClick"])
    tell(props["onChange"])
    tell(props["onInput"])
    tell(props["onFocus"])
    tell(props["onBlur"])
    tell(props["onKeyDown"])
    tell(props["onKeyUp"])
  })
  Web_Page.withId(id, node)->ignore
  jsx(tag, props)
}

let querySelector = selector => Some(Web_Page.select((), selector))
let someElement = cast
let domElementToObj = cast
let formAction = cast
let createElement = (tag, ~props={}, children) => jsx(tag, {...props, children})
let createDOMElementVariadic = createElement
let createPortal = (children, _) => children

module Client = {
  module Root = {
    let render = (_, element) => handOut(element)
    let unmount = _ => {
      Ecma_Calls.switches["[[unmounted]]"] = true
      React.roots["state"] = Web_Page.shown(true)
    }
  }
  let createRoot = container => container
  let hydrateRoot = (container, element) => {
    handOut(element)
    container
  }
}

module Ref = {
  external domRef: 'holder => t = "#identity"
  external callbackDomRef: 'callback => t = "#identity"
}

module Style = {
  @obj let make = style => style
  let combine = (first, second) => Dict.assign(Dict.copy(first), second)
  let _dictToStyle = cast
  let unsafeAddStyle = combine
  let unsafeAddProp = (style, key, value) => combine(style, Dict.fromArray([(key, value)]))
}

@@internal((
  "attach",
  "jsxReadable",
  "makeNode",
  "noteAttributes",
  "noteControl",
  "noteText",
  "withAttributes",
  "withControl",
  "withForm",
  "withNode",
  "withText",
))
