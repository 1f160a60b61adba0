let double = number => number * 2
let minus = (left, right) => left - right
type tools = {triple: int => int}
let tools = {triple: number => number * 3}

Console.log(3->double->minus(1))
Console.log(1 + 3->double * 2)
Console.log(3->Some)
Console.log(3->Ok)
Console.log(3->#Tagged)
Console.log(3->(number => number + 1))
Console.log(3->tools.triple)
Console.log(-3->double)
[1, 2, 3]
->Array.map(double)
->Array.reduce(0, minus)
->Console.log
