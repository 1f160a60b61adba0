// JavaScript's errors.

let make = message => {"name": "Error", "message": message}
let message = JsExn.message
let name = JsExn.name
let stack = JsExn.stack
let toJsExn = Primitives.cast
let throw = JsExn.throw
let throwWithMessage = message => throw(make(message))
let panic = panic

module RangeError = {
  let make = message => {"name": "RangeError", "message": message}
  let throwWithMessage = message => throw(make(message))
}

module SyntaxError = {
  let make = message => {"name": "SyntaxError", "message": message}
  let throwWithMessage = message => throw(make(message))
}

module TypeError = {
  let make = message => {"name": "TypeError", "message": message}
  let throwWithMessage = message => throw(make(message))
}
