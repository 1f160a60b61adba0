// The older name of `JsExn`.

exception Error = JsExn

let message = JsExn.message
let name = JsExn.name
let stack = JsExn.stack
let fileName = JsExn.fileName
let asJsExn = JsExn.fromException
let anyToExnInternal = JsExn.anyToExnInternal
let raiseError = JsError.throwWithMessage
let raiseRangeError = JsError.RangeError.throwWithMessage
let raiseSyntaxError = JsError.SyntaxError.throwWithMessage
let raiseTypeError = JsError.TypeError.throwWithMessage
let raiseEvalError = JsError.EvalError.throwWithMessage
let raiseReferenceError = JsError.ReferenceError.throwWithMessage
let raiseUriError = JsError.URIError.throwWithMessage
let isCamlExceptionOrOpenVariant = thrown => Option.isNone(asJsExn(anyToExnInternal(thrown)))

let ignore = _ => ()

@@internal("isCamlExceptionOrOpenVariant")
