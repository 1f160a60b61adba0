let secret = 1
type node
type event
@val @scope("document") external byId: string => node = "getElementById"
@send external listen: (node, string, {..} => unit) => unit = "addEventListener"
@send external click: node => unit = "click"
@set external onClick: (node, unit => unit) => unit = "onclick"
byId("root")->listen("click", _ => {
  Console.log("clicked") // leak
})
if secret > 1 {
  byId("root")->click
}
@new external custom: (string, {"detail": int}) => event = "CustomEvent"
@send external dispatch: (Dom.document, event) => unit = "dispatchEvent"
@send external on: (Dom.document, string, {..} => unit) => unit = "addEventListener"
document->on("first", event => {
  Console.log(event["detail"]) // leak
})
document->on("first", event => {
  Console.log(event["detail"]) // leak
})
document->dispatch(custom("first", {"detail": secret}))
@send external off: (Dom.document, string, {..} => unit) => unit = "removeEventListener"
let second = _ => {
  Console.log("second") // leak
}
document->on("second", second)
if secret > 1 {
  document->off("second", second)
}
document->dispatch(custom("second", {"detail": 0}))
