// The action of a form gets what its controls hold.
let secret = 1

type formData
@send external get: (formData, string) => string = "get"
external toAction: (formData => promise<unit>) => string = "%identity"
@send external requestSubmit: Dom.element => unit = "requestSubmit"
type handle = {pin: unit => int, title: unit => string}
@module("react") external useHandle: (React.ref<option<handle>>, unit => handle) => unit = "useImperativeHandle"
module Keypad = {
  @react.component
  let make = (~handle) => {
    useHandle(handle, () => {pin: () => secret, title: () => "keypad"})
    React.null
  }
}
module Checkout = {
  @react.component
  let make = () => {
    let form = React.useRef(Nullable.null)
    let handle = React.useRef(None)
    React.useEffect0(() => {
      Console.log(handle.current->Option.map(h => h.pin())) // leak
      Console.log(handle.current->Option.map(h => h.title())) // safe
      form.current->Nullable.forEach(requestSubmit)
      None
    })
    let pay = async data => {
      Console.log(data->get("card")) // leak
    }
    <form ref={ReactDOM.Ref.domRef(form)} action={toAction(pay)}>
      <input name="card" defaultValue={Int.toString(secret)} />
      <Keypad handle />
    </form>
  }
}
ReactDOM.querySelector("#root")
->Option.getOrThrow
->ReactDOM.Client.createRoot
->ReactDOM.Client.Root.render(<Checkout />)
