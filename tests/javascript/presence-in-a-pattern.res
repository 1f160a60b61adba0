let secret = 1
type form = {name: string, pin?: int}
switch {name: "a", pin: secret} {
| {pin} =>
  Console.log("has a pin") // safe
  Console.log(pin) // leak
| _ => ()
}
