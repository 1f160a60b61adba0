let secret = 1
let seen = Set.make()
let members = seen->Set.values
seen->Set.add(secret)
Console.log(members->Iterator.next) // leak
let items = [0]
let entries = items->Array.entries
items->Array.push(secret)
Console.log(Array.fromIterator(entries)) // leak
let table = Map.fromArray([("pin", secret)])
Console.log(table->Map.keys->Array.fromIterator) // safe
