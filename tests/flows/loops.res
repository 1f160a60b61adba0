let secret = 1
let left = ref(secret)
let turns = ref(0)
let constant = ref(5)
while left.contents > 0 {
  left := left.contents - 1
  turns := turns.contents + 1
}
Console.log(turns.contents) // leak
Console.log(constant.contents) // safe
let last = ref(0)
for index in secret downto 0 {
  if last.contents == 0 {
    last := index
  }
}
Console.log(last.contents) // leak
for _ in secret to 2 {
  Console.log("turn") // leak
}
let (first, second, third) = (ref(secret), ref(0), ref(0))
for index in 1 to 3 {
  Console.log(index) // safe
  third := second.contents
  second := first.contents
}
Console.log(third.contents) // leak
let scratch = ref(0)
for _ in 1 to 2 {
  scratch := 1
  Console.log(scratch.contents) // safe
  scratch := secret
}
let cells = []
for _ in 1 to 2 {
  cells->Array.push(ref(secret))
}
cells->Array.getUnsafe(0) := 0
Console.log((cells->Array.getUnsafe(1)).contents) // leak
