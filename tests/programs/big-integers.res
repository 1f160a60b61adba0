let rec factorial = number => number <= 1n ? 1n : number * factorial(number - 1n)
let large = factorial(25n)
Console.log(large)
Console.log([large / 1000000007n, large % 1000000007n, -large, 2n ** 70n])
Console.log3(BigInt.toString(255n, ~radix=16), BigInt.fromInt(7) == 7n, BigInt.toInt(12n))

let name = number =>
  switch number {
  | 0n => "zero"
  | -1n => "minus one"
  | _ => "other"
  }
Console.log([0n, -1n, 5n]->Array.map(name))
