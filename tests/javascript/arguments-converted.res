// JavaScript gets the payload of a tag, or its name and its payload, and nothing for `@ignore`.
let secret = 1
let text = Int.toString(secret)
@val @scope("localStorage") external save: (string, @unwrap [#Int(int) | #Text(string)]) => unit = "setItem"
@val @scope("localStorage") external load: string => string = "getItem"
save("a", #Int(secret))
Console.log(load("a")) // leak
type event = {detail: int}
@val external listen: (@string [#ping(event => unit) | #pong(event => unit)]) => unit = "addEventListener"
@new external custom: (string, {..}) => event = "CustomEvent"
@val external dispatch: event => unit = "dispatchEvent"
listen(#ping(e => {
  Console.log(e.detail) // leak
}))
dispatch(custom("ping", {"detail": secret}))
Console.log(load("b")) // safe
@val @scope("localStorage") external saveTyped: (@ignore int, string, string) => unit = "setItem"
saveTyped(secret, "c", text)
Console.log(load("c")) // leak
