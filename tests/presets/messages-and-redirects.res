// flows:
type event = {data: string}
type element
@val external onMessage: (@as("message") _, event => unit) => unit = "window.addEventListener"
@val external listen: (string, event => unit) => unit = "addEventListener"
@val external run: string => unit = "eval"
@val @scope(("window", "location")) external assign: string => unit = "assign"
@val @scope(("window", "location")) external hash: string = "hash"
@val external body: element = "document.body"
@set external setMarkup: (element, string) => unit = "innerHTML"
@set external setText: (element, string) => unit = "textContent"

onMessage(event => {
  run(event.data) // leak
  body->setMarkup(event.data) // leak
  body->setText(event.data) // safe
})
listen("input", event => run(event.data)) // safe

let eval = text => text
let _ = eval(hash) // safe

let next = hash->String.slice(~start=1)
assign(next) // leak
assign("/" ++ next) // leak
assign(`/search?q=${next}`) // safe
assign("https://example.com/" ++ next) // safe
if ["/home", "/orders"]->Array.includes(next) {
  assign(next) // safe
}

@react.component
let make = () => {
  let url = RescriptReactRouter.useUrl()
  <p dangerouslySetInnerHTML={{"__html": url.search}} /> // leak
}

@val external location: {..} = "location"
assign(location["origin"] ++ location["pathname"] ++ next) // safe
assign(location["origin"] ++ next) // leak
assign(location["pathname"] ++ "/") // leak
