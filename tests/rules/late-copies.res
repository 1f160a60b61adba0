// Each use of a hook has its own list, although one function appends to all of them.
let secret = 1
let useList = () => {
  let (items, setItems) = React.useState(() => [])
  (items, item => setItems(old => Array.concat(old, [item])))
}
@react.component
let make = () => {
  let (hidden, hide) = useList()
  let (shown, show) = useList()
  Console.log(hidden) // leak
  Console.log(shown) // safe
  <button
    onClick={_ => {
      hide(secret)
      show(2)
    }}
  />
}
