let show = (left, right) => {
  Console.log([left + right, left - right, left * right, left / right, left % right])
  Console.log([left &&& right, left ||| right, left ^^^ right, ~~~left, -left])
}
show(17, 5)
show(-17, 5)
show(2147483647, 3)

let shifts = (number, count) => [number << count, number >> count, number >>> count, number ** count]
Console.log2(shifts(5, 2), shifts(-8, 1))
Console.log([0xff, 0o17, 0b101, 1_000_000, +4])
Console.log([1 + 2 * 3, 10 - 3 - 2, 2 ** 3 ** 2, 100 / 10 / 5, 1 + 7 % 4, mod(9, 4)])

let quotient = (left, right) =>
  try Some(left / right) catch {
  | Division_by_zero => None
  }
Console.log2(quotient(1, 0), quotient(9, 2))

Console.log(["42", "-7px", "x", "3.9", "99999999999"]->Array.map(text => Int.fromString(text)))
Console.log3(Int.toString(255, ~radix=16), Int.fromString("101", ~radix=2), Int.clamp(~max=5, 9))
Console.log2(Int.range(0, 4), Int.range(10, 0, ~options={step: -5, inclusive: true}))
Console.log([Math.Int.abs(-3), Math.Int.min(2, 1), Math.Int.pow(2, ~exp=5), Math.Int.floor(-2.5)])
