let ages = dict{"ada": 36, "ben": 41}
ages->Dict.set("cy-young", 9)
ages->Dict.set("ada", 37)
Console.log(ages)
Console.log3(ages->Dict.get("ben"), ages->Dict.get("di"), ages->Dict.has("ada"))

let copy = ages->Dict.copy
ages->Dict.delete("ben")
Console.log2(ages->Dict.keysToArray, copy->Dict.valuesToArray)
Console.log(ages->Dict.mapValues(age => age > 18)->Dict.toArray)
Console.log(Dict.fromArray([("x", 1)])->Dict.assign(dict{"y": 2, "x": 3}))
copy->Dict.forEachWithKey((age, name) => Console.log2(name, age))

let counts = Dict.make()
"a b a c b a"
->String.split(" ")
->Array.forEach(word => counts->Dict.set(word, counts->Dict.get(word)->Option.getOr(0) + 1))
Console.log(counts)
