let secret = 1
exception Stop
exception Pair(int, string)
let check = n =>
  if n > 1 {
    throw(Stop)
  }
let outcome = try {
  check(secret)
  "passed"
} catch {
| Stop => "stopped"
}
Console.log(outcome) // leak
try throw(Pair(secret, "plain")) catch {
| Pair(amount, label) =>
  Console.log(amount) // leak
  Console.log(label) // safe
}
let before = ref(0)
try {
  before := 1
  Console.log("entered") // safe
  check(secret)
  Console.log("survived") // leak
} catch {
| Stop => ()
}
Console.log("handled") // safe
let visited = ref(0)
try [0, 1, 2, 3]->Array.forEach(n => {
  visited := n
  if n == secret {
    throw(Stop)
  }
}) catch {
| Stop => ()
}
Console.log(visited.contents) // leak
let divided = switch 10 / secret {
| _ => true
| exception Division_by_zero => false
}
Console.log(divided) // leak
let unwrapped = ref(false)
try {
  (secret > 1 ? Some(1) : None)->Option.getOrThrow->ignore
  unwrapped := true
} catch {
| _ => ()
}
Console.log(unwrapped.contents) // leak
let chosen = secret > 1 ? Stop : Not_found
try {
  try throw(chosen) catch {
  | Not_found => ()
  }
} catch {
| Stop => Console.log("outer") // leak
}
