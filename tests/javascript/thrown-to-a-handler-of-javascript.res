let secret = 1
@send external settle: (promise<unit>, unit => unit, unit => unit) => unit = "then"
let check = async () => decodeURIComponent(secret > 1 ? "%" : "a")->ignore
let report = text => {
  Console.log(text) // leak
}
check()->settle(() => report("valid"), () => report("malformed"))
