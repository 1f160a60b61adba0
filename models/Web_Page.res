// The page and its address. An element is an opaque value, so all its properties go together.
// Elements are kept apart by their ids.
open Primitives

let page = newDict()

let withId = (id, made) => {
  put(page, id, made)
  made
}

// All the markup that the program has had parsed, and the text and attributes that React shows.
let markup = Ecma_Calls.opaque()
let rendered = Ecma_Calls.opaque()
let attributes = Ecma_Calls.opaque()

// What React's controls hold. They need no id, so only a selector or their form finds them.
let controls = Ecma_Calls.opaque()
let findControls = () => {
  Ecma_Calls.switches["[[controls]]"] = true
  withId("", Ecma_Calls.opaque(scalar(controls["value"])))->ignore
}

@val external root: 'a = "document.documentElement"
@val external head: 'a = "document.head"
@val external body: 'a = "document.body"

// What holds an element tells of it.
let enclose = node => {
  body["[[inside]]"] = uncomputed(node, ())
  root["[[inside]]"] = uncomputed(head, body)
}

// An element that is found below another may hold what that one was given, and the other way round.
@js(".getElementById")
let find = (root, id) => {
  enclose(withId(id, Ecma_Calls.opaque(scalar(markup["text"]))))
  Ecma_Calls.either(element(page, id), root["[[rest]]"])
}

@js(".querySelector")
let select = (root, selector) => {
  findControls()
  find(root, selector)
}

@js(".closest") let closest = (node, selector) => select(node, uncomputed(selector, ()))

@js((
  ".querySelectorAll",
  ".getElementsByClassName",
  ".getElementsByName",
  ".getElementsByTagName",
))
let findAll = (root, selector) => {
  let (all, found) = ([], closest(root, selector))
  put(all, decided(found["[[matches]]"], 0), found)
  all
}

// No id is empty, so only a selector finds these.
@js(("document.createElement", "document.createElementNS", "document.createTextNode"))
let create = (content, options) => {
  let made = unknownValue()
  made["content"] = uncomputed(Ecma_Calls.textOf(content), options)
  withId("", made)
}
@js((".createElement", ".createElementNS", ".createTextNode"))
let createIn = (_, content, options) => create(content, options)

@js("set .id") let setId = (target, id) => withId(id, target)["id"] = id

let specialAttributes = dict{"id": setId}

@js(".setAttribute")
let setAttribute = (target, name, text) => {
  Option.forEach(element(specialAttributes, name), set => set(target, text))
  put(target, name, Ecma_Calls.textOf(text))
}

@js((".appendChild", ".insertBefore"))
let appendChild = (parent, child, _sibling) => {
  parent["firstChild"] = child
  child
}

@js((".insertAdjacentHTML", ".setHTMLUnsafe"))
let parseInto = (target, a, b) => {
  let text = Ecma_Calls.textOf([a, b])
  markup["text"] = text
  target["innerHTML"] = text
}
@js("set .innerHTML")
let setInnerHtml = (target, text) => {
  let text = String.make(text)
  markup["text"] = text
  target["innerHTML"] = text
}
@js("set .outerHTML")
let setOuterHtml = (target, text) => {
  let text = String.make(text)
  markup["text"] = text
  target["outerHTML"] = text
}
@js(("document.write", "document.writeln")) @variadic
let write = texts => markup["text"] = Ecma_Calls.textOf(texts)

// Notes what React shows, in a program that reads the page's text.
external shown: 'a => 'a = "#implicit:[[shown]]"
@js("implicit [[shown]]")
let show = value => {
  rendered["text"] = scalar(value)
  value
}

// What the program reads a node's text from, in place of the node. The body has every element in it.
let withShown = node => {
  Ecma_Calls.switches["[[text]]"] = true
  Ecma_Calls.switches["[[attributes]]"] = true
  enclose((page, markup))
  Ecma_Calls.either(node, Ecma_Calls.either(rendered, attributes))
}

@js((".getAttribute", ".hasAttribute"))
let getAttribute = (node, name) => {
  Ecma_Calls.switches["[[attributes]]"] = true
  Ecma_Calls.mix(node, name, attributes)
}

// These may be, or tell of, any element.
@js((
  "document.activeElement",
  "document.forms",
  "document.images",
  "document.links",
  "document.scripts",
  "document.styleSheets",
))
let anyElement = {
  let view = unknownValue()
  Ecma_Calls.switches["[[controls]]"] = true
  Ecma_Calls.anytime(() => view["[[page]]"] = Ecma_Calls.mix(page, markup, controls))
  view
}

let selection = unknownValue()
@js(("getSelection", "document.getSelection")) let getSelection = () => selection

// A style sheet is an element below the head or the body.
@js("getComputedStyle")
let styleOf = (node, pseudoElement) =>
  Ecma_Calls.opaque(Ecma_Calls.mix(node, pseudoElement, head, body))

@val external location: 'a = "location"
@val external history: 'a = "history"

// The program cannot change these without leaving the page.
@js(("location.origin", "location.protocol", "location.host", "location.hostname", "location.port"))
let origin = Ecma_Calls.input()

@js(("location.assign", "location.replace"))
let navigate = address => location["href"] = Ecma_Calls.textOf(address)

// This stays on the page, so it is no assignment to `href` for a policy.
let showAddress = address => location["[[address]]"] = Ecma_Calls.textOf(address)

@js((".pushState", ".replaceState"))
let pushState = (_, state, _title, address) => {
  history["state"] = uncomputed(state, ())
  showAddress(address)
}

@js(("history.back", "history.forward", "history.go"))
let travel = steps => pushState((), steps, (), history)

@js(("document.baseURI", "history.length")) let ofAddress = uncomputed(location, history)
