let secret = 1
type wire = {@as("user_pin") pin: int, kind: string}
type own = {pin: int, page: int}
let reply: wire = Obj.magic({"user_pin": secret, "kind": "a"})
Console.log(reply.pin) // leak
Console.log(reply.kind) // safe
let {pin}: wire = reply
Console.log(pin) // leak
