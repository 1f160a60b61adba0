let secret = 1
let target = {"name": "ann"}
Object.set(target, "pin", secret)
Console.log(target) // leak
@val external define: ({..}, string, {..}) => unit = "Object.defineProperty"
let other = {"name": "ann"}
define(other, "pin", {"value": secret, "enumerable": true})
Console.log(other) // leak
