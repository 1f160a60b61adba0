let visited = []
for index in 1 to 3 {
  visited->Array.push(index)
}
for index in 3 downto 2 {
  visited->Array.push(-index)
}
for _ in 5 to 4 {
  visited->Array.push(99)
}
Console.log(visited)

let limit = ref(3)
let turns = ref(0)
for _ in 1 to limit.contents {
  limit := 10
  incr(turns)
}
Console.log(turns.contents)

let (number, steps) = (ref(27), ref(0))
while number.contents != 1 {
  number := (number.contents % 2 == 0 ? number.contents / 2 : 3 * number.contents + 1)
  incr(steps)
}
Console.log(steps.contents)

let isPrime = Array.make(~length=60, true)
for factor in 2 to 7 {
  for other in 2 to 59 / factor {
    isPrime[factor * other] = false
  }
}
Console.log(Int.range(2, 60)->Array.filter(number => isPrime->Array.getUnsafe(number)))
