// A storage is one object under all its bindings.
let secret = 1

module type Area = {
  let storage: Dom.Storage2.t
}
module Make = (Area: Area) => {
  let write = (key, json) => Area.storage->Dom_storage2.setItem(key, JSON.stringify(json))
  let read = key => Area.storage->Dom_storage2.getItem(key)->Option.map(text => JSON.parseOrThrow(text))
}
module Local = Make({
  @val @scope("globalThis") external storage: Dom.Storage2.t = "localStorage"
})
Local.write("wallet", JSON.Encode.int(secret))
Console.log(Local.read("wallet")) // leak
Console.log(Local.read("volume")) // safe
@val @scope("sessionStorage") external remember: (@as("tour") _, string) => unit = "setItem"
@val @scope("sessionStorage") external tour: Nullable.t<string> = "tour"
@val @scope("sessionStorage") external clear: unit => unit = "clear"
remember("seen")
if secret == 0 {
  clear()
}
Console.log(tour) // leak
type document = {mutable cookie: string, referrer: string}
@val external document: document = "document"
document.cookie = "visits=" ++ Int.toString(secret)
Console.log(document.cookie->String.includes("visits=2")) // leak
Console.log(document.referrer) // safe
