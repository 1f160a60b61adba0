let secret = 1
let extra = {"page": 2}
Object.set(extra, "pin", secret)
let merged = Object.assign({"name": "ann"}, extra)
Console.log(merged["pin"]) // leak
