// flows:
type event = {data: string}
@val external post: (string, string) => unit = "window.postMessage"
@val external listen: (string, event => unit) => unit = "addEventListener"

let send = password => post(JSON.stringifyAny({"password": password, "height": 3})->Option.getOr(""), "*")

listen("message", event => {
  let fields = event.data->JSON.parseOrThrow->JSON.Decode.object->Option.getOr(Dict.make())
  Console.log(fields->Dict.get("height")) // safe
  Console.log(fields->Dict.get("password")) // leak
})

@val external postRecord: ({..}, string) => unit = "window.postMessage"
let sendRecord = cardNumber => postRecord({"card": {"number": cardNumber}, "height": 3}, "*")
