let secret = 1
type wire = {@as("user_pin") mutable pin: int}
type own = {pin: int, page: int}
let reply: wire = {pin: 0}
reply.pin = secret
Console.log(Obj.magic(reply)["user_pin"]) // leak
Console.log({pin: 2, page: secret}.pin) // safe
