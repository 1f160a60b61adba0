let secret = 1
module Row = {
  @react.component
  let make = (~label: string, ~report: int => unit, ~limits: array<int>) => {
    report(secret)
    Console.log(label) // safe
    Console.log(limits) // safe
    React.null
  }
}
module App = {
  @react.component
  let make = () => <Row label="row" limits=[1, 2] report={pin => Console.log(pin)} /> // leak
}
switch ReactDOM.querySelector("#root") {
| Some(node) => ReactDOM.Client.createRoot(node)->ReactDOM.Client.Root.render(<App />)
| None => ()
}
