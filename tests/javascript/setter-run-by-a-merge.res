// A merge runs the setters of its target.
let secret = 1

@val @scope("Object") external defineProperty: ({..}, string, {..}) => unit = "defineProperty"
@val @scope("Object") external assign3: ({..}, {..}, {..}) => unit = "assign"
@new external proxy: ({..}, {..}) => {..} = "Proxy"
let written = ref(0)
let model = Object.make()
model->defineProperty("pin", {"set": value => written := value})
assign3(model, {"label": "card"}, {"pin": secret})
Console.log(written.contents) // leak
Console.log(model["label"]) // safe
let snapshot = Object.make()
let extra = {"debug": true}
assign3(snapshot, secret > 1 ? {"role": "admin"} : {"role": "user"}, extra)
Console.log(snapshot["role"]) // leak
Console.log(extra) // safe
let fallback = proxy(Object.make(), {"get": (_, key: string) => key ++ Int.toString(secret)})
Console.log(fallback["anything"]) // leak
