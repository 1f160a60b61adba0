let secret = 1
module Inner = {
  @react.component
  let make = (~pin: int, ~label: string) => {
    Console.log(label) // safe
    React.int(pin)
  }
}
module Outer = {
  @react.component
  let make = (~pin, ~size: int) => {
    Console.log(size) // safe
    <Inner pin label="pin" />
  }
}
Console.log(ReactDOMServer.renderToStaticMarkup(<Outer pin=secret size=2 />)) // leak
