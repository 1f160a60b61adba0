let show = (left, right) => {
  Console.log([left +. right, left -. right, left *. right, left /. right, -.left])
  Console.log([left + right, left / right, left % right, left ** right])
}
show(7.5, 2.)
show(1., 0.)
Console.log([0.1 +. 0.2, 1e21, 1.5e-7, 123456789012., 1_0.2_5, Float.Constants.nan])

Console.log([2.5, -2.5, 2.4]->Array.map(Math.round))
Console.log([Math.floor(-1.5), Math.ceil(1.2), Math.sqrt(16.), Math.maxMany([1., 9., 4.])])
Console.log([2.5, 1.005, 1234.5678]->Array.map(Float.toFixed(_, ~digits=2)))
Console.log([2.5, 0.000123, 1250.]->Array.map(Float.toPrecision(_, ~digits=2)))
Console.log(["1.5e2x", ".5", "-", "Infinity"]->Array.map(Float.fromString))
Console.log([3.99, -3.99, 4294967297.]->Array.map(Float.toInt))
Console.log2(Int.toFloat(7) / Int.toFloat(2), Float.toString(5.75, ~radix=2))
