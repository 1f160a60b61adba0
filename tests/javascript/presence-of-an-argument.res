let secret = 1
let describe = (~pin=?) => {
  Console.log(pin->Option.isSome) // safe
  Console.log(pin) // leak
}
describe(~pin=secret)
