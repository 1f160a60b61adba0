// Whether a built-in throws tells of its argument.
let secret = 1

let attempt = text =>
  try {
    JSON.parseOrThrow(text)->ignore
    "valid"
  } catch {
  | JsExn(e) => JsExn.message(e)->Option.getOr("unknown")
  }
Console.log(attempt("user" ++ Int.toString(secret))) // leak

let padding = try {
  "-"->String.repeat(secret - 2)->ignore
  "fits"
} catch {
| _ => "too long"
}
Console.log(padding) // leak

let decoded = try decodeURIComponent("%zz") catch {
| _ => "malformed"
}
Console.log(decoded) // safe

let radix = switch 255->Int.toString(~radix=secret) {
| _ => true
| exception JsExn(_) => false
}
Console.log(radix) // leak
Console.log("import finished") // safe
