// flows: --high 'pass*' --low Console.log
@react.component
let make = (~user: string, ~password as text: string, ~passcode as code=0) => {
  Console.log(text) // leak
  Console.log(code) // leak
  Console.log(user) // safe
  React.null
}
