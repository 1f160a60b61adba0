let secret = 1
let wipe = cell => cell := 0
let wiped = ref(secret)
wipe(wiped)
Console.log(wiped.contents) // safe
type form = {mutable pin: int, mutable copy: int}
let form = {pin: secret, copy: 0}
form.copy = form.pin
form.pin = 0
Console.log(form.pin) // safe
Console.log(form.copy) // leak
let sometimes = ref(secret)
if Array.length([1]) > 5 {
  sometimes := 0
}
Console.log(sometimes.contents) // leak
let always = ref(secret)
if Array.length([1]) > 5 {
  always := 0
} else {
  always := 1
}
Console.log(always.contents) // safe
let (left, right) = (ref(secret), ref(secret))
wipe(Array.length([1]) > 5 ? left : right)
Console.log(left.contents) // leak
let (first, second) = (ref(secret), ref(0))
let held = first.contents
first := second.contents
second := held
Console.log(first.contents) // safe
Console.log(second.contents) // leak
let skipped = ref(secret)
try {
  list{}->List.headOrThrow
  skipped := 0
} catch {
| Not_found => ()
}
Console.log(skipped.contents) // leak
let items = [secret, 0]
items[1] = 5
Console.log(items[0]) // leak
