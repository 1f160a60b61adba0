// `Some(x)` is `x` at run time, so whatever takes it for a scalar sees the payload.
let secret = 1
@val external encode: int => string = "encodeURIComponent"
let hidden = (): int => Obj.magic(Some(secret))
let flag = (): bool => Obj.magic(Some(secret > 0))

let _ = {
  Console.log(hidden() + 1) // leak
  Console.log(encode(hidden())) // leak
  Console.log([4, 5, 6]->Array.getUnsafe(hidden())) // leak
  Console.log(flag() ? 1 : 2) // leak
  Console.log(switch 0 { | _ if flag() => 1 | _ => 2 }) // leak
  let typed: int = Obj.magic(Some(secret))
  Console.log(typed) // leak
}
let _ = {
  let table = Dict.make()
  table->Dict.set(Obj.magic(Some(Int.toString(secret))), 0)
  Console.log(table->Dict.keysToArray) // leak
}
let _ = switch (Obj.magic((secret, 0)): option<(int, int)>) {
| Some((first, _)) => Console.log(first) // leak
| None => ()
}
let _ = for counter in hidden() to 3 {
  Console.log(counter) // leak
}
let _ = for _ in 1 to hidden() {
  Console.log("turn") // leak
}
let _ = {
  let going = ref(flag())
  while going.contents {
    Console.log("turn") // leak
    going := false
  }
}
let _ = {
  let table = [0, 0]
  table[hidden()] = 1
  Console.log(table->Array.getUnsafe(0)) // leak
}
let _ = {
  let cell = ref(0)
  switch (Obj.magic(cell): option<ref<int>>) {
  | Some(same) => same := secret
  | None => ()
  }
  Console.log(cell.contents) // leak
}
