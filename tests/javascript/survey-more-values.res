let secret = 1
let text = Int.toString(secret)
@new external makeMap: array<(string, int)> => Map.t<string, int> = "Map"
Console.log(makeMap([("pin", secret)])->Map.get("pin")) // leak
@val external fromEntries: Map.t<string, int> => dict<int> = "Object.fromEntries"
Console.log(fromEntries(Map.fromArray([("pin", secret)]))->Dict.get("pin")) // leak
@val external spreadMap: Map.t<string, int> => array<(string, int)> = "Array.from"
Console.log(spreadMap(Map.fromArray([("pin", secret)]))->Array.map(((_, pin)) => pin)) // leak
Console.log(spreadMap(Map.fromArray([(text, 0)]))->Array.map(((key, _)) => key)) // leak
@new external copyMap: Map.t<string, int> => Map.t<string, int> = "Map"
Console.log(copyMap(Map.fromArray([("pin", secret)]))->Map.get("pin")) // leak
@val external spreadSet: Set.t<int> => array<int> = "Array.from"
Console.log(spreadSet(Set.fromArray([secret]))) // leak
@val external counted: ({"length": int}, (unit, int) => int) => array<int> = "Array.from"
Console.log(counted({"length": secret}, (_, index) => index)->Array.length) // leak
@send external mapAll: (array<int>, (int, int, array<int>) => int) => array<int> = "map"
Console.log([0, secret]->mapAll((_, _, all) => all->Array.getUnsafe(1))) // leak
@send external eachOf: (Map.t<string, int>, (int, string, Map.t<string, int>) => unit) => unit = "forEach"
Map.fromArray([("pin", secret)])->eachOf((_, _, map) => {
  Console.log(map) // leak
})
@val external stringify: ({..}, (string, JSON.t) => JSON.t) => string = "JSON.stringify"
Console.log(stringify({"a": 1}, (key, value) => key == "" ? value : JSON.String(text))) // leak
@send external testOf: (RegExp.t, string) => bool = "test"
@get external cursor: RegExp.t => int = "lastIndex"
let digit = /\d/g
let _ = digit->testOf(String.repeat("a", secret) ++ "1")
Console.log(digit->cursor) // leak
@new external errorOf: string => JsError.t = "Error"
@set external setCode: (JsError.t, int) => unit = "code"
let failure = errorOf("failed")
failure->setCode(secret)
try JsError.throw(failure) catch {
| JsExn(error) =>
  Console.log(Obj.magic(error)["code"]) // leak
}
try JSON.parseOrThrow("x" ++ text)->ignore catch {
| JsExn(error) =>
  Console.log(JsExn.message(error)) // leak
}
@val external parse: string => JSON.t = "JSON.parse"
@val external bigint: string => bigint = "BigInt"
try bigint("x" ++ text)->ignore catch {
| JsExn(error) =>
  Console.log(JsExn.message(error)) // leak
}
@val @variadic external assign: array<{..}> => {..} = "Object.assign"
Console.log(assign([{"pin": 0}, {"pin": secret}])["pin"]) // leak
let queue = Belt.MutableQueue.make()
let other = Belt.MutableQueue.fromArray([secret])
Belt.MutableQueue.transfer(other, queue)
Console.log(queue->Belt.MutableQueue.peek) // leak
let copied = [0]
Belt.Array.blit(~src=[secret], ~srcOffset=0, ~dst=copied, ~dstOffset=0, ~len=1)
Console.log(copied) // leak
Console.log(Intl.NumberFormat.make(~options={minimumFractionDigits: secret > 1 ? #2 : #0})->Intl.NumberFormat.format(1.)) // leak
Console.log(Type.Classify.classify(secret)) // leak
