let secret = 1
module Counter = {
  @react.component
  let make = () => {
    let (count, _) = React.useState(() => {
      Console.log("started") // leak
      0
    })
    React.int(count)
  }
}
module Footer = {
  @react.component
  let make = () => {
    React.useEffect0(() => {
      Console.log("footer") // safe
      None
    })
    React.null
  }
}
module App = {
  @react.component
  let make = () => {
    let (id, setId) = React.useState(() => 0)
    React.useEffect0(() => {
      setId(_ => secret)
      None
    })
    <> <Counter key={Int.toString(id)} /> <Footer key="footer" /> </>
  }
}
switch ReactDOM.querySelector("#root") {
| Some(node) => ReactDOM.Client.createRoot(node)->ReactDOM.Client.Root.render(<App />)
| None => ()
}
