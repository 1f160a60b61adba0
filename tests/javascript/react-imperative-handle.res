let secret = 1
module Field = {
  @react.component
  let make = (~handle) => {
    React.useImperativeHandle0(Nullable.make(handle), () => secret)
    React.null
  }
}
module App = {
  @react.component
  let make = () => {
    let handle = React.useRef(0)
    React.useEffect0(() => {
      Console.log(handle.current) // leak
      None
    })
    <Field handle />
  }
}
switch ReactDOM.querySelector("#root") {
| Some(node) => ReactDOM.Client.createRoot(node)->ReactDOM.Client.Root.render(<App />)
| None => ()
}
