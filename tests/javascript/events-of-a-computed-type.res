// A listener whose type is no constant may get any event, but it does not mix up the other listeners.
let secret = 1
type event = {detail: int}
type target
@val @scope("document") external create: string => target = "createElement"
@send external listen: (target, string, event => unit) => unit = "addEventListener"
@send external dispatch: (target, event) => unit = "dispatchEvent"
@new external custom: (string, {..}) => event = "CustomEvent"
let (bus, quiet) = (create("div"), create("div"))
bus->listen("paid", e => {
  Console.log(e.detail) // leak
})
let paid = custom("paid", {"detail": secret})
bus->listen("paid", e => {
  Console.log(e.detail) // leak
})
bus->listen(String.toLowerCase("PAID"), e => {
  Console.log(e.detail) // leak
})
quiet->listen("ping", e => {
  Console.log(e.detail) // safe
})
bus->dispatch(paid)
quiet->dispatch(custom("ping", {"detail": 0}))
