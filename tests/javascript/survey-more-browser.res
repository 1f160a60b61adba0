let secret = 1
let text = Int.toString(secret)
@val external storage: Dom.Storage2.t = "sessionStorage"
@send external keyAt: (Dom.Storage2.t, int) => string = "key"
@val external keys: Dom.Storage2.t => array<string> = "Object.keys"
storage->Dom.Storage2.setItem(text, "x")
Console.log(storage->keyAt(0)) // leak
Console.log(keys(storage)) // leak
@get external local: Dom.window => Dom.Storage2.t = "localStorage"
let through = (page: Dom.window) => page->local
through(window)->Dom.Storage2.setItem("pin", text)
Console.log(Dom.Storage2.localStorage->Dom.Storage2.getItem("pin")) // leak
@set external setName: (Dom.window, string) => unit = "name"
@val @scope("window") external name: string = "name"
window->setName(text)
Console.log(name) // leak
type node
@val @scope("document") external all: string => array<node> = "querySelectorAll"
@val @scope("document") external byId: string => node = "getElementById"
@set external setClass: (node, string) => unit = "className"
@get external classes: node => {..} = "classList"
all("div")->Array.getUnsafe(0)->setClass("c" ++ text)
Console.log((byId("root")->classes)["value"]) // leak
type target
type event
@new external target: unit => target = "EventTarget"
@new external custom: (string, {"detail": int}) => event = "CustomEvent"
@send external listen: (node, string, {"handleEvent": {..} => unit}) => unit = "addEventListener"
@send external dispatch: (node, event) => unit = "dispatchEvent"
let handle = event => {
  Console.log(event["detail"]) // leak
}
byId("root")->listen("pin", {"handleEvent": handle})
byId("root")->dispatch(custom("pin", {"detail": secret}))
@set external onMessage: (Dom.window, {..} => unit) => unit = "onmessage"
@send external post: (Dom.window, {"pin": int}, string) => unit = "postMessage"
window->onMessage(message => {
  Console.log(message["data"]["pin"]) // leak
})
window->post({"pin": secret}, "*")
