let rec isEven = number => number == 0 || isOdd(number - 1)
and isOdd = number => number != 0 && isEven(number - 1)
Console.log2(isEven(10), isOdd(8))

let rec sum = (number, total) => number == 0 ? total : sum(number - 1, total + number)
Console.log(sum(20000, 0))

let fibonacci = number => {
  let known = Map.make()
  let rec at = number =>
    switch known->Map.get(number) {
    | Some(result) => result
    | None =>
      let result = number < 2 ? number : at(number - 1) + at(number - 2)
      known->Map.set(number, result)
      result
    }
  at(number)
}
Console.log(fibonacci(40))

type countdown = {tick: int => string}
let rec countdown = {tick: left => left == 0 ? "go" : countdown.tick(left - 1)}
Console.log(countdown.tick(3))

let a = 1
let a = 10 and b = a
Console.log2(a, b)
