// flows: --high secret --low .href --low .cookie --data-only
// A low field is reported where the program fills it, and not again in a model.
let secret = 1
let text = Int.toString(secret)
@set external setCookie: (Dom.document, string) => unit = "cookie"
let link =
  <a // safe
    onClick={_ => ()}
    href=text // leak
  />
RescriptReactRouter.push(text) // safe
document->setCookie("pin=" ++ text) // leak
document->setCookie("theme=dark") // safe
