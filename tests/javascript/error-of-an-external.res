let secret = 1
@new external make: (string, {"cause": int}) => JsError.t = "Error"
@get external cause: JsError.t => int = "cause"
@get external stack: JsError.t => string = "stack"
let error = make("refused", {"cause": secret})
Console.log(cause(error)) // leak
Console.log(JsError.message(error)) // safe
Console.log(stack(JsError.TypeError.make(Int.toString(secret)))->String.slice(~start=0, ~end=12)) // leak
