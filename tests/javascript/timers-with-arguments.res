let secret = 1
@val external later: (int => unit, int, int) => unit = "setTimeout"
let show = pin => {
  Console.log(pin) // leak
}
later(show, 0, secret)
