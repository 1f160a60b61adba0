let secret = 1
@val external assign: ({..}, {..}) => {..} = "Object.assign"
let base = {"name": "ann"}
let extra = {"pin": secret}
let merged = assign(base, extra)
Console.log(merged["name"]) // safe
Console.log(base) // leak
