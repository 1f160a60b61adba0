let secret = 1
let seen = Set.make()
let members = seen->Set.values
seen->Set.add(secret)
Console.log(members->Iterator.next) // leak
let items = [0]
let entries = items->Array.entries
items->Array.push(secret)
Console.log(entries->Iterator.toArray) // leak
let table = Map.fromArray([("pin", secret)])
Console.log(table->Map.keys->Iterator.toArray) // safe
