let secret = 1
let text = Int.toString(secret)
@set external setTitle: (Dom.document, string) => unit = "title"
@val external title: string = "window.document.title"
document->setTitle(text)
Console.log(title) // leak
@set @scope("location") external setHash: (Dom.window, string) => unit = "hash"
@val external href: string = "location.href"
window->setHash(text)
Console.log(href) // leak
@val external documentUrl: string = "document.URL"
Console.log(documentUrl) // leak
@val @scope("history") external replace: (int, string) => unit = "replaceState"
@val @scope("history") external state: int = "state"
replace(secret, "")
Console.log(state) // leak
@val external storage: dict<string> = "localStorage"
@val @scope("localStorage") external getItem: string => string = "getItem"
@val @scope("localStorage") external length: int = "length"
storage->Dict.set("pin", text)
Console.log(getItem("pin")) // leak
if secret > 1 {
  storage->Dict.set("admin", "yes")
}
Console.log(length) // leak
type url
type params
@new external url: string => url = "URL"
@new external params: string => params = "URLSearchParams"
@get external searchParams: url => params = "searchParams"
@send external set: (params, string, string) => unit = "set"
@send external has: (params, string) => bool = "has"
@send external forEach: (params, string => unit) => unit = "forEach"
@get external hrefOf: url => string = "href"
let address = url("http://localhost/")
address->searchParams->set("pin", text)
Console.log(address->hrefOf) // leak
let query = params("")
query->set(secret > 1 ? "a" : "b", text)
Console.log(query->has("a")) // leak
query->forEach(value => {
  Console.log(value) // leak
})
type headers
@new external headers: unit => headers = "Headers"
@send external add: (headers, string, string) => unit = "append"
@send external header: (headers, string) => string = "get"
let sent = headers()
sent->add("Authorization", text)
Console.log(sent->header("authorization")) // leak
type data
@new external data: unit => data = "FormData"
@send external put: (data, string, string) => unit = "append"
@val external fromEntries: data => dict<string> = "Object.fromEntries"
let form = data()
form->put("pin", text)
Console.log(fromEntries(form)->Dict.get("pin")) // leak
@val external spread: data => array<(string, string)> = "Array.from"
Console.log(spread(form)) // leak
