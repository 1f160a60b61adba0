let secret = 1
let slots = [0, 0]
slots[secret % 2] = 1
Console.log(slots[0]) // leak
let (even, odd, neither) = (ref(0), ref(0), ref(0))
[even, odd]->Array.getUnsafe(secret % 2) := 1
Console.log(even.contents) // leak
Console.log(neither.contents) // safe
let operation = secret > 1 ? n => n + 1 : n => n - 1
Console.log(operation(5)) // leak
let ran = ref(false)
let actions = [() => ran := true, () => ()]
(actions->Array.getUnsafe(secret % 2))()
Console.log(ran.contents) // leak
let announce = () => {
  Console.log("called") // leak
}
let handlers = dict{"1": announce}
handlers->Dict.get(Int.toString(secret))->Option.forEach(handler => handler())
let (one, other) = (ref(0), ref(0))
Console.log((secret > 1 ? one : other) === one) // leak
Console.log(one.contents) // safe
let grown = []
if secret > 1 {
  grown->Array.push("x")
}
Console.log(grown->Array.length) // leak
let guarded = switch 5 {
| n if n > secret => "above"
| _ => "below"
}
Console.log(guarded) // leak
