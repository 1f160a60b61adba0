let secret = 1
let text = Int.toString(secret)
let merged = Object.assign(Object.make(), {"inner": {"pin": secret}})
Console.log(JSON.stringifyAny(merged)) // leak
Console.log(Dict.assign(Dict.make(), dict{"pin": secret})->Dict.get("pin")) // leak
@send external fill: (array<int>, int) => unit = "fill"
let filled = [0, 0]
filled->fill(secret)
Console.log(filled) // leak
@send external reduce: (array<int>, (int, int) => int, int) => int = "reduce"
Console.log([1, secret]->reduce((a, b) => a + b, 0)) // leak
@send external at: (array<int>, int) => int = "at"
Console.log([1, 2, 3, 4, 5, 6, 7, 8]->at(secret)) // leak
@send external replace: (string, string, string => string) => string = "replace"
Console.log("a"->replace("a", _ => text)) // leak
@send external call: (int => int, Null.t<int>, int) => int = "call"
let next = pin => pin + 1
Console.log(call(next, Null.null, secret)) // leak
@send external bind: (int => int, Null.t<int>, int) => unit => int = "bind"
Console.log(bind(next, Null.null, secret)()) // leak
@val external values: dict<int> => array<int> = "Object.values"
Console.log(values(dict{"pin": secret})) // leak
@val @scope("Reflect") external reflect: ({..}, string) => int = "get"
Console.log(reflect({"pin": secret}, "pin")) // leak
@new external aggregate: (array<int>, string) => {..} = "AggregateError"
Console.log(aggregate([secret], "all")["errors"]) // leak
@new external weak: {..} => {..} = "WeakRef"
@send external deref: {..} => {..} = "deref"
let kept = {"pin": secret}
Console.log(deref(weak(kept))["pin"]) // leak
try Js.Exn.raiseUriError(text) catch {
| Js.Exn.Error(error) =>
  Console.log(Js.Exn.message(error)) // leak
}
Console.log(Js.Re.exec_(/(\d)/, text)->Option.map(Js.Re.captures)->Option.map(it => it[1])) // leak
let hashed = Belt.HashMap.String.make(~hintSize=1)
hashed->Belt.HashMap.String.set("pin", secret)
hashed->Belt.HashMap.String.keepMapInPlace((_, pin) => Some(pin + 1))
Console.log(hashed->Belt.HashMap.String.valuesToArray) // leak
Console.log(Belt.SortArray.Int.binarySearch([0, 1, 2], secret)) // leak
Console.log(Option.all4((Some(1), Some(2), Some(3), Some(secret)))) // leak
Console.log(BigInt.shiftLeft(1n, BigInt.fromInt(secret))) // leak
