// flows: --high 'setting("*_key")' --high 'subscribe("login",$)' --high 'user.id' --low Console.log
@val external setting: string => string = "setting"
@val external subscribe: (string, string => unit) => unit = "subscribe"
Console.log(setting("api_key")) // leak
Console.log(setting("theme")) // safe
subscribe("login", text => Console.log(text)) // leak
subscribe("tick", text => Console.log(text)) // safe
let show = (user, order) => {
  Console.log(user["id"]) // leak
  Console.log(order["id"]) // safe
}
