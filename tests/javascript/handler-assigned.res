// A handler that is assigned hears of a dispatched event.
let secret = 1
type el
type e = {detail: int}
@val @scope("document") external byId: string => el = "getElementById"
@set external onPaste: (el, e => unit) => unit = "onpaste"
@new external custom: (string, {..}) => e = "CustomEvent"
@send external dispatch: (el, e) => unit = "dispatchEvent"
byId("root")->onPaste(e => {
  Console.log(e.detail) // leak
})
byId("root")->dispatch(custom("paste", {"detail": secret}))
