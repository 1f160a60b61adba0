// `URLSearchParams`, `FormData` and `Headers`: texts under keys, on top of what they were made from.
open Primitives

@js(("new URLSearchParams", "new url.URLSearchParams")) @class("URLSearchParams")
let make = source => {...unknownValue(), \"[[entries]]": newDict(), \"[[source]]": source}
@js("new FormData") @class("FormData") let formData = make
@js("new Headers") @class("Headers") let headers = make

@js((
  "URLSearchParams.prototype.set",
  "URLSearchParams.prototype.append",
  "FormData.prototype.set",
  "FormData.prototype.append",
))
let set = (entries, key, value, fileName) => {
  let text = uncomputed(value, fileName)
  put(entries["[[entries]]"], key, text)
  // What has no model reads the opaque rest.
  entries["[[rest]]"]["text"] = uncomputed(key, text)
}

@js(("URLSearchParams.prototype.get", "FormData.prototype.get"))
let get = (entries, key) => {
  let original = switch entries["[[source]]"] {
  | JSON.Object(source) => element(source, key)
  | JSON.Array(pairs) => uncomputed(pairs, key)
  | source => scalar(source)
  }
  uncomputed(element(entries["[[entries]]"], key), original)
}

@js(("URLSearchParams.prototype.getAll", "FormData.prototype.getAll"))
let getAll = (entries, key) => [get(entries, key)]

@js("URLSearchParams.prototype.toString") let toString = entries => uncomputed(entries, ())

// The names of headers ignore case, so they are no constant keys.
@js(("Headers.prototype.set", "Headers.prototype.append"))
let setHeader = (headers, name, value) => set(headers, String.toLowerCase(name), value)
@js("Headers.prototype.get") let getHeader = (headers, name) => get(headers, String.toLowerCase(name))
