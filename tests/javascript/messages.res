let secret = 1
type message = {data: int, origin: string}
@send external listen: (Dom.window, string, message => unit) => unit = "addEventListener"
@val @scope(("window", "parent")) external post: (int, string) => unit = "postMessage"
window->listen("message", message => {
  Console.log(message.data) // leak
  Console.log(message.origin) // safe
})
post(secret, "*")
