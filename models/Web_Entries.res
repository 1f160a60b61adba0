// `URLSearchParams`, `FormData` and `Headers`: texts under keys, on top of what they were made from.
open Primitives

let textsIn = source => Array.asText(element(source, Ecma_Calls.input()))

@js(("new URLSearchParams", "new url.URLSearchParams")) @class("URLSearchParams")
let make = source => {
  ...Ecma_Calls.opaque(uncomputed(source, textsIn(source))),
  \"[[entries]]": newDict(),
  \"[[source]]": source,
}
@js("new Headers") @class("Headers")
let headers = source => make(uncomputed(source, textsIn(source)))

// A form's controls may be any of the page's.
@js("new FormData") @class("FormData")
let formData = form => {
  Ecma_Calls.switches["[[controls]]"] = true
  make(Option.map(form, form => Ecma_Calls.mix(form, Web_Page.page, Web_Page.controls)))
}

@js((
  "URLSearchParams.prototype.set",
  "URLSearchParams.prototype.append",
  "FormData.prototype.set",
  "FormData.prototype.append",
  "FormData.prototype.delete",
))
let set = (entries, key, value, fileName) => {
  let text = uncomputed(Ecma_Calls.textOf(value), fileName)
  put(entries["[[entries]]"], key, text)
  // What has no model reads the opaque rest.
  entries["[[rest]]"]["text"] = uncomputed(key, text)
}

// A value decides whether its key goes.
@js("URLSearchParams.prototype.delete")
let delete = (entries, key, value) => set(decided(value, entries), key, value)

@js((
  "URLSearchParams.prototype.get",
  "URLSearchParams.prototype.has",
  "FormData.prototype.get",
  "FormData.prototype.has",
))
let get = (entries, key) => {
  let source = entries["[[source]]"]
  let original = switch source {
  | JSON.Object(_) => (Ecma_Calls.textOf(element(source, key)), source["[[entries]]"])
  | JSON.Array(pairs) => (uncomputed(Ecma_Calls.textOf(pairs), key), source["[[entries]]"])
  | _ => scalar(source)
  }
  uncomputed(element(entries["[[entries]]"], key), original)
}

@js(("URLSearchParams.prototype.getAll", "FormData.prototype.getAll"))
let getAll = (entries, key) => {
  let (all, value) = ([], get(entries, key))
  put(all, decided(value, 0), value)
  all
}

// One pair stands for all of them.
let pairs = entries => {
  let (own, source) = (entries["[[entries]]"], entries["[[source]]"])
  let (all, name) = ([], uncomputed(keyAt(own, 0), (source, textsIn(source))))
  put(all, decided(name, 0), (name, uncomputed(entries, ())))
  all
}

@js((
  "URLSearchParams.prototype.entries",
  "FormData.prototype.entries",
  "Headers.prototype.entries",
))
let entries = entries => Iterator.over(() => pairs(entries))
@js(("URLSearchParams.prototype.keys", "FormData.prototype.keys", "Headers.prototype.keys"))
let keys = entries => Iterator.over(() => Array.map(pairs(entries), Pair.first))
@js(("URLSearchParams.prototype.values", "FormData.prototype.values", "Headers.prototype.values"))
let values = entries => Iterator.over(() => Array.map(pairs(entries), Pair.second))
@js((
  "URLSearchParams.prototype.forEach",
  "FormData.prototype.forEach",
  "Headers.prototype.forEach",
))
let forEach = (entries, visit) =>
  for index in 0 to sizeOf(pairs(entries)) - 1 {
    let (name, value) = element(pairs(entries), index)
    visit(value, name, entries)
  }

@js("URLSearchParams.prototype.toString") let toString = entries => uncomputed(entries, ())

// The names of headers ignore case, so they are no constant keys.
@js(("Headers.prototype.set", "Headers.prototype.append", "Headers.prototype.delete"))
let setHeader = (headers, name, value) => {
  Ecma_Calls.mayThrow((name, value))
  set(headers, String.toLowerCase(name), value)
}
@js(("Headers.prototype.get", "Headers.prototype.has"))
let getHeader = (headers, name) => get(headers, String.toLowerCase(name))
@js("Headers.prototype.getSetCookie") let cookies = headers => getAll(headers, Ecma_Calls.input())
