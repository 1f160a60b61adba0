let secret = 1
let text = Int.toString(secret)
@val external clone: 'a => 'a = "structuredClone"
Console.log(clone({"pin": secret})["pin"]) // leak
@val external entries: {..} => array<(string, int)> = "Object.entries"
Console.log(entries({"pin": secret})) // leak
@val external keys: {..} => array<string> = "Object.keys"
Console.log(keys({"pin": secret})) // safe
@send external splice: (array<int>, int, int, int) => array<int> = "splice"
let spliced = [1, 2]
let _ = spliced->splice(0, 1, secret)
Console.log(spliced) // leak
@send @variadic external push: (array<int>, array<int>) => int = "push"
let pushed = []
Console.log(pushed->push([0, secret])) // safe
Console.log(pushed) // leak
Console.log("a-b"->String.replaceRegExpBy0Unsafe(/-/, (~match as _, ~offset as _, ~input as _) => text)) // leak
Console.log(Js.String2.unsafeReplaceBy1("a" ++ text, /a(\d)/, (_, digit, _, _) => digit)) // leak
Console.log(/\d/->RegExp.exec(String.repeat("a", secret) ++ "1")->Option.map(RegExp.Result.index)) // leak
Console.log(/a/->RegExp.exec("a" ++ text)->Option.map(RegExp.Result.input)) // leak
Console.log(/a/->RegExp.exec("a" ++ text)->Option.map(found => Obj.magic(found)["input"])) // leak
Console.log(Obj.magic(/(?<pin>\d)/->RegExp.exec(text))["groups"]["pin"]) // leak
let weak = WeakMap.make()
let key = {"id": 1}
let _ = weak->WeakMap.set(key, secret)
Console.log(weak->WeakMap.get(key)) // leak
let bytes = Uint8Array.fromLength(2)
DataView.fromBuffer(bytes->TypedArray.buffer)->DataView.setUint8(0, secret)
Console.log(bytes->TypedArray.get(0)) // leak
let tag = Symbol.make("tag")
let tagged = Object.make()
tagged->Object.setSymbol(tag, secret)
Console.log(tagged->Object.getSymbol(tag)) // leak
let prototype = Object.make()
let child = Object.create(prototype)
prototype->Object.set("pin", secret)
Console.log(child->Object.get("pin")) // leak
Console.log(JSON.stringifyAny({"a": 1}, ~space=secret)) // leak
Console.log(JSON.parseOrThrow("[1]", ~reviver=(key, value) => key == "" ? value : JSON.String(text))) // leak
Console.log(Array.fromArrayLike(Obj.magic({"length": secret}))) // leak
@new external number: 'a => float = "Number"
@val external toNumber: 'a => float = "Number"
Console.log(toNumber({"valueOf": () => secret})) // leak
let day = Date.fromTime(0.)
day->Date.setUTCFullYearM(~year=2000 + secret, ~month=1)
Console.log(day->Date.toISOString) // leak
@new external proxy: ({..}, {..}) => {..} = "Proxy"
Console.log(proxy(Object.make(), {"get": () => secret})["any"]) // leak
let sorted = [1, 2]
sorted->Array.sort((a, b) => secret > 1 ? Int.compare(b, a) : Int.compare(a, b))
Console.log(sorted) // leak
