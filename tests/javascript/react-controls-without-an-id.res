// A selector or a form finds a control that React shows, although it has no id and no ref.
let secret = 1
type formData
@get external value: Dom.element => string = "value"
@get external id: Dom.element => string = "id"
@new external dataOf: Dom.element => formData = "FormData"
@send external get: (formData, string) => string = "get"
@val @scope("document") external select: string => Dom.element = "querySelector"
@val @scope("document") external byId: string => Dom.element = "getElementById"
@react.component
let make = () => {
  React.useEffect0(() => {
    Console.log(select("input")->value) // leak
    Console.log(dataOf(byId("payment"))->get("card")) // leak
    Console.log(byId("root")->id) // safe
    None
  })
  <form id="payment">
    <input name="card" defaultValue={Int.toString(secret)} />
  </form>
}
byId("root")->ReactDOM.Client.createRoot->ReactDOM.Client.Root.render(React.createElement(make, {}))
