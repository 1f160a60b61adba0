let secret = 1
type form = {change: (string, int) => unit}
type input = {value: int}
type field = {input: input}
@module("react-final-form") external useForm: unit => form = "useForm"
@module("react-final-form") external useField: string => field = "useField"
module Form = {
  @module("react-final-form") @react.component
  external make: (~onSubmit: unit => unit, ~render: unit => React.element) => React.element = "Form"
}
module Writer = {
  @react.component
  let make = () => {
    let form = useForm()
    React.useEffect0(() => {
      setTimeout(() => form.change("pin", secret), 0)->ignore
      None
    })
    React.null
  }
}
module Reader = {
  @react.component
  let make = () => {
    Console.log(useField("pin").input.value) // leak
    React.null
  }
}
module App = {
  @react.component
  let make = () => <Form onSubmit={() => ()} render={() => <> <Writer /> <Reader /> </>} />
}
switch ReactDOM.querySelector("#root") {
| Some(node) => ReactDOM.Client.createRoot(node)->ReactDOM.Client.Root.render(<App />)
| None => ()
}
