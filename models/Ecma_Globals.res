// JavaScript's own objects, for the externals that bind them. Arguments are in JavaScript's order.
open Primitives

@js("JSON.parse") let parse = (text, reviver) => JSON.parseOrThrow(text, ~reviver?)
@js("JSON.stringify")
let stringify = (value, replacer, space) => JSON.stringify(value, ~replacer?, ~space?)
@js("String") let toText = String.make
@js("encodeURI") let encodeURI = value => encodeURI(Array.asText(value))
@js("encodeURIComponent")
let encodeURIComponent = value => encodeURIComponent(Array.asText(value))
@js(("decodeURI", "decodeURIComponent")) let decodeURIComponent = decodeURIComponent

// A constant such as @as(json`{}`) arrives as its text, and stands for a new object.
@js("Object.assign") @variadic
let assign = (target, sources) =>
  switch target {
  | JSON.String(_) => Object.assignMany(newDict(), sources)
  | _ => Object.assignMany(target, sources)
  }
@js("Object.keys") let keys = Table.keys
@js("Object.values") let values = Table.values
@js("Object.entries") let entries = Table.entries
@js("Object.fromEntries") let fromEntries = Dict.fromIterator
@js(("Object.freeze", "Object.seal", "Object.preventExtensions")) let freeze = Object.freeze
@js("Object.create")
let create = prototype => Nullable.mapOr(prototype, newDict(), Object.create)
@js(("Date.now", "performance.now")) let now = Ecma_Calls.input
@js("Reflect.get") let get = element
@js("Reflect.set")
let set = (target, key, value) => {
  put(target, key, value)
  !Object.isFrozen(target)
}
@js("Object.defineProperty")
let defineProperty = (target, key, property) => {
  let flags = Ecma_Calls.mix(property["enumerable"], property["writable"], property["configurable"])
  let holder = decided(flags, target)
  put(holder, key, Option.mapOr(property["get"], property["value"], get => get()))
  if false {
    put(holder, key, Option.map(property["get"], get => unknownValue()(get)))
  }
  Option.forEach(property["set"], set => {
    // Any later write runs the setter. The analyses let this call stand for those.
    let written = ref()
    retain(written)
    Ecma_Calls.anytime(() => {
      written := element(target, key)
      set(written.contents)
    })
    if false {
      set(written.contents)
    }
  })
  target
}

@js("Object.defineProperties")
let defineProperties = (target, properties) => {
  Table.forEach(properties, (property, key) => defineProperty(target, key, property))
  target
}

// The message may be any value, of which the error keeps the text.
let errorNamed = (name, message, options) => {
  let error = JsError.named(name, Option.mapOr(message, "", String.make))
  Option.mapOr(options, error, options => {...error, cause: options["cause"]})
}
@js(("new Error", "Error")) let error = (message, options) => errorNamed("Error", message, options)
@js("new TypeError") let typeError = (message, options) => errorNamed("TypeError", message, options)
@js("new RangeError")
let rangeError = (message, options) => errorNamed("RangeError", message, options)
@js("new DOMException")
let domException = (message, name) => {
  let error = errorNamed(Option.getOr(name["name"], Option.getOr(name, "Error")), message, name)
  {...error, code: uncomputed(name, ())}
}
@js("new AggregateError")
let aggregateError = (errors, message, options) => {
  ...errorNamed("AggregateError", message, options),
  errors: Iterator.toArray(errors),
}

@js("new Promise") let promise = Promise.make
@js("Promise.resolve") let resolve = Promise.resolve
@js("Promise.reject") let reject = Promise.reject
@js("Promise.all") let all = Promise.all
@js("Promise.race") let race = Promise.race
@js("Promise.any") let any = Promise.any
@js(".finally") let finally = Promise.finally

// A handler in JavaScript gets an error as it was thrown, and not inside `JsExn`.
@js(".catch")
let catch = async (promise, recover) =>
  try await promise catch {
  | JsExn(error) | error => await recover(error)
  }

@js(".then")
let then = async (promise, next, recover) =>
  switch await promise {
  | value => await next(value)
  | exception error =>
    switch (recover, error) {
    | (Some(recover), JsExn(error) | error) => await recover(error)
    | (None, _) => throw(error)
    }
  }

@js("implicit toJSON")
let rec toJson = value =>
  switch value {
  | JSON.Object(_) if Option.isSome(value["toJSON"]) => toJson(value["toJSON"]())
  | JSON.Object(_) if Option.isSome(value["[[time]]"]) => value
  | _ => JSON.mapChildren(value, (_, child) => toJson(child))
  }

@js("implicit toString")
let rec toString = value =>
  switch value {
  | JSON.Array(items) => Array.map(items, toString)
  | JSON.Object(_) if Option.isSome(value["toString"]) => value["toString"]()
  | _ => value
  }
