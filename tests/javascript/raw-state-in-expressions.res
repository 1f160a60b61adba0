let secret = 1
%%raw(`let kept = 0`)
let remember: int => unit = %raw(`value => { kept = value }`)
let recall: unit => int = %raw(`() => kept`)
let double: int => int = %raw(`value => value * 2`)
remember(secret)
Console.log(recall()) // leak
Console.log(double(2)) // safe
