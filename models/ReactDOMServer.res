// Rendering to a string tells all that is in an element, and all that its components give.
open Primitives

// No run takes the branch, but the analyses do.
@js("implicit [[output]]")
let withOutput = element => {
  let output = if false {
    try element["type"](element["props"]) catch {
    | error => error
    }
  }
  seal({"type": element["type"], "props": element["props"], "[[output]]": output})
}

@js(("react-dom/server.renderToString", "react-dom/server.renderToStaticMarkup"))
let renderToString = (element, options) => {
  Ecma_Calls.switches["[[output]]"] = true
  uncomputed(element, options)
}
let renderToStaticMarkup = renderToString

@@internal("withOutput")
