// An error boundary may get what any component throws.
open Primitives

let failures = Ecma_Calls.opaque()

@js("implicit [[guarded]]")
let noteFailure = element => {
  React.useEffect0(() =>
    try element["type"](element["props"])->ignore catch {
    | error => failures["error"] = uncomputed(error, ())
    }
  )
  element
}

let make = props => {
  Ecma_Calls.switches["[[guarded]]"] = true
  let failure = Ecma_Calls.opaque(scalar(failures["error"]))
  [props["children"], decided(failure["error"], props["fallback"])(failure)]
}

@@internal(("failures", "noteFailure"))
