let secret = 1
let merged = Object.assignMany({"name": "ann"}, [{"pin": 0}, {"pin": secret}])
Console.log(merged["name"]) // safe
Console.log(merged["pin"]) // leak
