// The older name of `JsError`.
include JsError

let raise = JsExn.throw
let fromException = JsExn.fromException
let toException = error => JsExn(error)
