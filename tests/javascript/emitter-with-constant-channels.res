let secret = 1
type bus
@module("events") @new external make: unit => bus = "EventEmitter"
@send external onLogin: (bus, @as("login") _, (string, int) => unit) => unit = "once"
@send external login: (bus, @as("login") _, string, int) => unit = "emit"
let bus = make()
bus->onLogin((user, pin) => {
  Console.log(user) // safe
  Console.log(pin) // leak
})
bus->login("ann", secret)
