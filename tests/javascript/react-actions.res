let secret = 1
module App = {
  @react.component
  let make = () => {
    let (total, add, _) = React.useActionState(async (total, amount) => total + amount, 0)
    let (shown, show) = React.useOptimistic(0, ~updateFn=(_, next) => next)
    React.useEffect0(() => {
      React.startTransitionAsync(async () => {
        show(secret)
        await add(secret)
      })
      None
    })
    Console.log(total) // leak
    Console.log(shown) // leak
    React.null
  }
}
switch ReactDOM.querySelector("#root") {
| Some(node) => ReactDOM.Client.createRoot(node)->ReactDOM.Client.Root.render(<App />)
| None => ()
}
