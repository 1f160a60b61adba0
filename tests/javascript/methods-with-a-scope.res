// A method with a scope is called on that member of its receiver.
let secret = 1
type message = {data: int}
@set external onMessage: (Dom.window, message => unit) => unit = "onmessage"
@send @scope("parent") external post: (Dom.window, int, string) => unit = "postMessage"
@send @scope("localStorage") external save: (Dom.window, string, string) => unit = "setItem"
@val @scope("localStorage") external load: string => string = "getItem"
window->save("pin", Int.toString(secret))
Console.log(load("pin")) // leak
window->onMessage(message => {
  Console.log(message.data) // leak
})
window->post(secret, "*")
