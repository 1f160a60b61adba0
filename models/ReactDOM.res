// Elements of the page. Their handlers are called by the outside, with events of its own.
open Primitives

let jsx = (tag, props) => {
  handOut(props)
  switch props["ref"] {
  | JSON.Object(holder) => holder["current"] = unknownValue()
  | _ => ()
  }
  seal({"type": tag, "props": props})
}
let jsxs = jsx
let jsxKeyed = jsx
let jsxsKeyed = jsx
let someElement = cast
let domElementToObj = cast
let createPortal = (children, _) => children

module Client = {
  module Root = {
    let render = (_, element) => handOut(element)
  }
}

module Ref = {
  external domRef: 'holder => t = "#identity"
  external callbackDomRef: 'callback => t = "#identity"
}

module Style = {
  let combine = (first, second) => Dict.assign(Dict.copy(first), second)
  let unsafeAddStyle = combine
  let unsafeAddProp = (style, key, value) => combine(style, Dict.fromArray([(key, value)]))
}
