// After `flushSync`, the effects have run.
let secret = 1

@module("react-dom") external flushSync: (unit => unit) => unit = "flushSync"
let editorMounts = ref(0)
let toolbarMounts = ref(0)
let refreshes = ref(0)
module Editor = {
  @react.component
  let make = () => {
    React.useEffect0(() => {
      editorMounts := editorMounts.contents + 1
      None
    })
    <textarea />
  }
}
module Toolbar = {
  @react.component
  let make = (~account) => {
    let last = React.useRef(0)
    let label = React.useRef("tools")
    React.useEffect0(() => {
      toolbarMounts := toolbarMounts.contents + 1
      None
    })
    React.useEffect(() => {
      refreshes := refreshes.contents + 1
      None
    }, [account])
    last.current = account
    Console.log(last.current) // leak
    Console.log(label.current) // safe
    <nav />
  }
}
let root = ReactDOM.Client.createRoot(ReactDOM.querySelector("#root")->Option.getOrThrow)
let show = account =>
  flushSync(() =>
    root->ReactDOM.Client.Root.render(
      <div>
        <Editor key={Int.toString(account)} />
        <Toolbar account />
      </div>,
    )
  )
show(0)
show(secret)
Console.log(editorMounts.contents) // leak
Console.log(refreshes.contents) // leak
Console.log(toolbarMounts.contents) // safe
