type rec node = {id: int, mutable next: option<node>}
type person = {name: string, email: string, roles: array<string>, address: {"city": string}}

Console.log(Array.fromInitializer(~length=30, index => index * index))
Console.log(Array.make(~length=103, 0))
Console.log("one two three four five six seven eight nine ten eleven twelve"->String.split(" "))
Console.log(Array.fromInitializer(~length=8, index => (index, index % 2 == 0)))
Console.log([[[[1]], [[]]]])
Console.log([
  {name: "Ada Lovelace", email: "ada@example.com", roles: ["admin"], address: {"city": "London"}},
  {name: "Ben", email: "", roles: [], address: {"city": ""}},
])
Console.log(Map.fromArray([("key", Set.fromArray(Int.range(0, 30)))]))
Console.log(["a long line that goes on and on, well past the width\nand then a second one, just as long"])

let node = {id: 1, next: None}
node.next = Some({id: 2, next: Some(node)})
Console.log(node)

let named = () => ()
Console.log((named, () => (), Promise.resolve(1), -0., ()))
Console.log3("%s has %d%% left", "Ada", 40)
Console.logMany([1, 2, 3])
Console.error("not on standard output")
