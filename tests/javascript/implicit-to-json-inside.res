let secret = 1
let latest = ref(0)
let reply = {"items": [{"toJSON": () => latest.contents}]}
latest := secret
Console.log(Js.Json.stringifyAny(reply)) // leak
