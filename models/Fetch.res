// `fetch`, and the packages that bind it as `Fetch`. The network is outside the program, so the
// reply is a new input that does not depend on the request.
open Primitives

@js(("fetch", "node-fetch", "cross-fetch", "undici.fetch"))
let request = async (_resource, _options) =>
  scalar(unknownValue()) ? unknownValue() : throw(JsExn(unknownValue()))

@binds("fetch") let fetch = (resource, options) => request(resource, options)
@binds("fetch") let fetchWithInit = (resource, options) => request(resource, options)
@binds("fetch") let fetchWithRequest = resource => request(resource, ())
@binds("fetch") let fetchWithRequestInit = (resource, options) => request(resource, options)
@binds("fetch") let get = resource => request(resource, ())
@binds("fetch") let send = resource => request(resource, ())

// Unknown code gets a copy of the options, so that it does not write to those that are read here.
let copyOf = options => {...options, \"[[copy]]": true}

// These are unknown code, but for the fields that nothing can change.
@js("new Request")
let newRequest = (resource, options) => {
  let (url, method) = (Ecma_Calls.textOf(resource), uncomputed(options["method"], resource["method"]))
  {...unknownValue()(resource, Option.map(options, copyOf)), url, method}
}
@js("new Response")
let newResponse = (body, options) => {
  let status = uncomputed(options["status"], ())
  {...unknownValue()(body, Option.map(options, copyOf)), status, ok: status}
}
@js("new File")
let newFile = (parts, name, options) => {
  ...unknownValue()(parts, name, options),
  name: Ecma_Calls.textOf(name),
}

module Response = {
  external content: t => 'data = "#new:JSON.parse"
  let text = async response => uncomputed(response, ())
  let json = async response => content(await text(response))
  let blob = json
  let arrayBuffer = json
  let formData = json
  let clone = cast
  let headers = response => response["headers"]
  let ok = response => scalar(response["ok"])
  let redirected = response => scalar(response["redirected"])
  let status = response => scalar(response["status"])
  let statusText = response => scalar(response["statusText"])
  let url = response => scalar(response["url"])
}

module Body = {
  let string = cast
  let blob = cast
  let formData = cast
}

module BodyInit = {
  let make = cast
  let makeWithBlob = cast
  let makeWithFormData = cast
  let makeWithUrlSearchParams = cast
}

module RequestInit = {
  @obj let make = options => options
}

module Headers = {
  let fromObject = Web_Entries.headers
  let fromArray = Web_Entries.headers
  let get = Web_Entries.getHeader
  let set = Web_Entries.setHeader
  let append = Web_Entries.setHeader
}

module HeadersInit = {
  let make = cast
  let makeWithDict = cast
  let makeWithArray = cast
}
