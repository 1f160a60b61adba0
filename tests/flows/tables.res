let secret = 1
let byKey = Dict.make()
byKey->Dict.set(Int.toString(secret), true)
Console.log(byKey->Dict.keysToArray) // leak
Console.log(byKey->Dict.get("1")) // leak
let values = Map.make()
values->Map.set("pin", secret)
Console.log(values->Map.size) // safe
Console.log(values->Map.keys->Array.fromIterator) // safe
Console.log(values->Map.values->Array.fromIterator) // leak
let names = Map.fromArray([(1, "one"), (2, "two")])
Console.log(names->Map.get(1)) // safe
Console.log(names->Map.get(secret)) // leak
names->Map.delete(secret)->ignore
Console.log(names->Map.size) // leak
let members = Set.fromArray([1, 2])
let bystanders = Set.fromArray([1, 2])
members->Set.add(secret)
Console.log(members->Set.has(3)) // leak
Console.log(bystanders->Set.has(3)) // safe
let original = dict{"a": 1}
let copy = original->Dict.copy
copy->Dict.set("a", secret)
Console.log(original) // safe
let inner = ref(0)
let holder = dict{"cell": inner}
holder->Dict.get("cell")->Option.forEach(cell => cell := secret)
Console.log(inner.contents) // leak
let emptied = Set.fromArray([1])
if secret > 1 {
  emptied->Set.clear
}
Console.log(emptied->Set.size) // leak
Console.log(Belt.Map.String.fromArray([("a", secret)])->Belt.Map.String.get("a")) // leak
Console.log(Belt.Map.String.fromArray([("a", 2)])->Belt.Map.String.get("a")) // safe
