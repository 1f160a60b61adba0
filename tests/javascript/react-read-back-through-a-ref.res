let secret = 1
module App = {
  @react.component
  let make = () => {
    let input = React.useRef(Nullable.null)
    React.useEffect0(() => {
      Console.log(Obj.magic(input.current)["value"]) // leak
      Console.log(Obj.magic(input.current)["title"]) // safe
      None
    })
    <input ref={ReactDOM.Ref.domRef(input)} title="pin" defaultValue={Int.toString(secret)} />
  }
}
switch ReactDOM.querySelector("#root") {
| Some(node) => ReactDOM.Client.createRoot(node)->ReactDOM.Client.Root.render(<App />)
| None => ()
}
