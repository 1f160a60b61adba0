let secret = 1
@val @scope("Object") external define: ({..}, string, {..}) => unit = "defineProperty"
let (config, listed) = (Object.make(), Object.make())
config->define("token", {"get": () => secret})
config->define("host", {"value": "localhost"})
listed->define("flag", {"value": 1, "enumerable": secret > 1})
Console.log(config["token"]) // leak
Console.log(config["host"]) // safe
Console.log(Object.keysToArray(listed)) // leak
