// The older name of `JsExn`.

exception Error = JsExn

let message = JsExn.message
let name = JsExn.name
let stack = JsExn.stack
let fileName = JsExn.fileName
let asJsExn = JsExn.fromException
let anyToExnInternal = Primitives.cast
let raiseError = JsError.throwWithMessage
let raiseRangeError = JsError.RangeError.throwWithMessage
let raiseSyntaxError = JsError.SyntaxError.throwWithMessage
let raiseTypeError = JsError.TypeError.throwWithMessage
