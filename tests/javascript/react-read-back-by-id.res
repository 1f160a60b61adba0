let secret = 1
@val @scope("document") external byId: string => {..} = "getElementById"
module App = {
  @react.component
  let make = () => {
    React.useEffect0(() => {
      Console.log(byId("link")["href"]) // leak
      None
    })
    <a id="link" href={"/pin/" ++ Int.toString(secret)} />
  }
}
switch ReactDOM.querySelector("#root") {
| Some(node) => ReactDOM.Client.createRoot(node)->ReactDOM.Client.Root.render(<App />)
| None => ()
}
