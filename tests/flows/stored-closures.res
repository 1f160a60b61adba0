let secret = 1
type button = {mutable onClick: unit => int}
let button = {onClick: () => 0}
Console.log(button.onClick()) // safe
button.onClick = () => secret
let saved = button.onClick
Console.log(button.onClick()) // leak
button.onClick = () => 2
Console.log(button.onClick()) // safe
Console.log(saved()) // leak
let swapped = {onClick: () => 0}
if secret > 1 {
  swapped.onClick = () => 1
}
Console.log(swapped.onClick()) // leak
let heard = ref(0)
let listeners = []
listeners->Array.push(value => heard := value)
Console.log(heard.contents) // safe
listeners->Array.forEach(listener => listener(secret))
Console.log(heard.contents) // leak
let knot = ref(_ => 0)
knot := (n => n == 0 ? secret : knot.contents(n - 1))
Console.log(knot.contents(2)) // leak
