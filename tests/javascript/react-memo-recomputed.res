let secret = 1
module App = {
  @react.component
  let make = () => {
    let (pin, setPin) = React.useState(() => 0)
    React.useEffect0(() => {
      setPin(_ => secret)
      None
    })
    let _ = React.useMemo1(() => {
      Console.log("computing") // leak
    }, [pin])
    let _ = React.useMemo0(() => {
      Console.log("once") // safe
    })
    React.null
  }
}
switch ReactDOM.querySelector("#root") {
| Some(node) => ReactDOM.Client.createRoot(node)->ReactDOM.Client.Root.render(<App />)
| None => ()
}
