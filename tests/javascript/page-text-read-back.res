let secret = 1
@val @scope("document") external byId: string => {..} = "getElementById"
@val @scope("document") external body: {..} = "body"
module App = {
  @react.component
  let make = () => {
    React.useEffect0(() => {
      Console.log(byId("root")["textContent"]) // leak
      Console.log(body["innerHTML"]) // leak
      Console.log(byId("root")["tagName"]) // safe
      None
    })
    <p> {React.int(secret)} </p>
  }
}
switch ReactDOM.querySelector("#root") {
| Some(node) => ReactDOM.Client.createRoot(node)->ReactDOM.Client.Root.render(<App />)
| None => ()
}
