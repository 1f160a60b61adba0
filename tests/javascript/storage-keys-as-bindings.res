// A key of a storage can be bound as a value.
let secret = 1
@val @scope("localStorage") external save: (string, string) => unit = "setItem"
@val @scope("localStorage") external pin: string = "pin"
@val external theme: string = "window.localStorage.theme"
save("pin", Int.toString(secret))
save("theme", "dark")
Console.log(pin) // leak
Console.log(theme) // safe
