// The page and its address. An element is an opaque value, so all its properties go together.
// Elements are kept apart by their ids.
open Primitives

let page = newDict()

let withId = (id, made) => {
  put(page, id, made)
  made
}

@js((".getElementById", ".querySelector"))
let find = (_, id) => {
  put(page, id, unknownValue())
  element(page, id)
}

@js((
  ".querySelectorAll",
  ".getElementsByClassName",
  ".getElementsByName",
  ".getElementsByTagName",
))
let findAll = (root, selector) => [find(root, uncomputed(selector, ()))]

// No id is empty, so only a selector finds these.
@js(("document.createElement", "document.createTextNode"))
let create = (content, options) => {
  let made = unknownValue()
  made["content"] = uncomputed(content, options)
  withId("", made)
}
@js((".createElement", ".createTextNode"))
let createIn = (_, content, options) => create(content, options)

@js("set .id") let setId = (target, id) => withId(id, target)["id"] = id

let specialAttributes = dict{"id": setId}

@js(".setAttribute")
let setAttribute = (target, name, text) => {
  Option.forEach(element(specialAttributes, name), set => set(target, text))
  put(target, name, uncomputed(text, ()))
}

@js((".appendChild", ".insertBefore"))
let appendChild = (parent, child, _sibling) => {
  parent["firstChild"] = child
  child
}

@val external location: 'a = "location"
@val external history: 'a = "history"

// The program cannot change these without leaving the page.
@js(("location.origin", "location.protocol", "location.host", "location.hostname", "location.port"))
let origin = Ecma_Calls.input()

@js(("location.assign", "location.replace"))
let navigate = address => location["href"] = uncomputed(address, ())

@js((".pushState", ".replaceState"))
let pushState = (_, state, _title, address) => {
  history["state"] = uncomputed(state, ())
  navigate(address)
}
