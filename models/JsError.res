// JavaScript's errors.

let named = (name, message) => {"name": name, "message": message, "stack": `${name}: ${message}`}
let make = message => named("Error", message)
let message = JsExn.message
let name = JsExn.name
let stack = JsExn.stack
let fileName = JsExn.fileName
let toJsExn = Primitives.cast
let throw = error => throw(JsExn(error))
let throwWithMessage = message => throw(make(message))
let throwNamed = (name, message) => throw(named(name, message))
let panic = panic

module EvalError = {
  let make = message => named("EvalError", message)
  let throwWithMessage = message => throw(make(message))
}

module RangeError = {
  let make = message => named("RangeError", message)
  let throwWithMessage = message => throw(make(message))
}

module ReferenceError = {
  let make = message => named("ReferenceError", message)
  let throwWithMessage = message => throw(make(message))
}

module SyntaxError = {
  let make = message => named("SyntaxError", message)
  let throwWithMessage = message => throw(make(message))
}

module TypeError = {
  let make = message => named("TypeError", message)
  let throwWithMessage = message => throw(make(message))
}

module URIError = {
  let make = message => named("URIError", message)
  let throwWithMessage = message => throw(make(message))
}

let ignore = _ => ()

@@internal(("named", "throwNamed"))
