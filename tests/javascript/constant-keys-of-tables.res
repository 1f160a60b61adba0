let secret = 1
let settings = Dict.make()
settings->Dict.set("theme", 2)
settings->Dict.set("pin", secret)
Console.log(settings->Dict.get("theme")) // safe
Console.log(settings->Dict.get("pin")) // leak
let cache = Map.make()
cache->Map.set("page", 2)
cache->Map.set("pin", secret)
Console.log(cache->Map.get("page")) // safe
Console.log(cache->Map.get("pin")) // leak
