let secret = 1
module MakeCell = () => {
  let cell = ref(0)
  let set = value => cell := value
  let get = () => cell.contents
}
module First = MakeCell()
module Second = MakeCell()
First.set(secret)
Console.log(First.get()) // leak
Console.log(Second.get()) // safe
module type Settings = {
  let pin: int
  let port: int
}
let settings = (pin): module(Settings) =>
  module(
    {
      let pin = pin
      let port = 80
    }
  )
module Live = unpack(settings(secret))
Console.log(Live.pin) // leak
Console.log(Live.port) // safe
let pinOf = (module(Given: Settings)) => Given.pin
Console.log(pinOf(settings(0))) // safe
module Other = {
  let pin = 0
  let port = 443
}
module Chosen = unpack(secret > 1 ? settings(0) : module(Other))
Console.log(Chosen.port) // leak
module Extended = {
  include Live
  let port = pin + 1
}
Console.log(Extended.port) // leak
module rec Ping: {
  let run: int => int
} = {
  let run = n => n > 0 ? Pong.run(n - 1) : 0
}
and Pong: {
  let run: int => int
} = {
  let run = n => n > 0 ? Ping.run(n - 1) : secret
}
Console.log(Ping.run(1)) // leak
