// To split or match a text never throws, so a handler gets nothing of it.
let secret = 1
let text = `a_${Int.toString(secret)}`
let caught = try {
  Console.log(String.split(text, "_")) // leak
  Console.log(String.match(text, /\d/)) // leak
  Console.log(RegExp.exec(/\d/, text)) // leak
  "nothing"
} catch {
| JsExn(error) => Option.getOr(JsExn.message(error), "")
}
Console.log(caught) // safe
