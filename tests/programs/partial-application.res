let add = (a, b, c) => a * 100 + b * 10 + c
let one = add(1, ...)
let two = one(2, ...)
Console.log2(one(5, 6), two(3))
Console.log([1, 2]->Array.map(add(7, _, 9)))
Console.log(4->add(1, 2, _))

let wrap = (~before, ~after, text) => before ++ text ++ after
let bracket = wrap(~after="]", ...)
Console.log(bracket("x", ~before="["))
let between = wrap(~before=_, ~after=">", "y")
Console.log(between("<"))

let curried = a => b => c => a - b - c
Console.log(curried(10)(3)(2))
