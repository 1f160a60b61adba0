// The window's `onerror` gets what nothing catches.
let secret = 1
@val external window: {..} = "window"
window["onerror"] = (_message, _file, _line, _column, error) => {
  Console.log(JsExn.message(error)) // leak
  true
}
let fail = _ => JsError.throwWithMessage(Int.toString(secret))
let () = window["addEventListener"]("ping", fail)
@new external event: string => Dom.event = "Event"
let _: bool = window["dispatchEvent"](event("ping"))
