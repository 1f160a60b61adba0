let secret = 1
type atom<'value>
@module("recoil") external atom: {"key": string, "default": 'value} => atom<'value> = "atom"
@module("recoil") external useValue: atom<'value> => 'value = "useRecoilValue"
@module("recoil") external useSetter: atom<'value> => ('value => 'value) => unit = "useSetRecoilState"
module Root = {
  @module("recoil") @react.component
  external make: (~children: React.element) => React.element = "RecoilRoot"
}
let pin = atom({"key": "pin", "default": 0})
let page = atom({"key": "page", "default": 0})
module App = {
  @react.component
  let make = () => {
    let (setPin, setPage) = (useSetter(pin), useSetter(page))
    React.useEffect0(() => {
      setPin(_ => secret)
      setPage(_ => 2)
      None
    })
    Console.log(useValue(pin)) // leak
    React.null
  }
}
module Pager = {
  @react.component
  let make = () => {
    Console.log(useValue(page)) // safe
    React.null
  }
}
switch ReactDOM.querySelector("#root") {
| Some(node) =>
  ReactDOM.Client.createRoot(node)->ReactDOM.Client.Root.render(<Root> <App /> <Pager /> </Root>)
| None => ()
}
