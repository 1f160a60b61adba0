let names = Map.fromArray([(2, "two"), (1, "one")])
names->Map.set(3, "three")
Console.log(names)
Console.log2(names->Map.delete(2), names->Map.delete(9))
Console.log3(names->Map.get(1), names->Map.has(2), names->Map.size)
Console.log2(names->Map.keys->Array.fromIterator, names->Map.values->Array.fromIterator)
names->Map.forEachWithKey((name, number) => Console.log2(number, name))
names->Map.clear
Console.log(names)

let key = [1]
let byIdentity = Map.make()
byIdentity->Map.set(key, "found")
Console.log2(byIdentity->Map.get(key), byIdentity->Map.get([1]))

let seen = Set.fromArray(["b", "a", "b"])
seen->Set.add("c")
seen->Set.delete("a")->ignore
Console.log3(seen, seen->Set.has("b"), seen->Set.size)
Console.log(seen->Set.values->Array.fromIterator)
seen->Set.forEach(Console.log)
