// flows:
// A listener whose type is no constant does not bring an input's value to the `onerror` of a script.
type element
@val @scope("document") external create: string => element = "createElement"
@set external onError: (element, exn => unit) => unit = "onerror"
@send external focus: Dom.element => unit = "focus"
@val external listen: (string, unit => unit) => unit = "addEventListener"
@val external kind: string = "kind"
listen(kind, () => ())
create("script")->onError(error => Console.error(error)) // safe
@react.component
let make = (~cvc, ~id) => {
  let field = React.useRef(Nullable.null)
  let onClick = _ => field.current->Nullable.forEach(focus)
  <input id value=cvc onClick ref={ReactDOM.Ref.domRef(field)} />
}
