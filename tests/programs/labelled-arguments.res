let range = (~from, ~until as last, ~step: int) => (last - from) / step
Console.log(range(~step=2, ~until=20, ~from=4))
let (from, until, step) = (1, 10, 3)
Console.log(range(~until, ~step, ~from))

let mixed = (first, ~middle, last) => first ++ middle ++ last
Console.log(mixed(~middle="b", "a", "c"))
Console.log("a"->mixed("c", ~middle=("-": string)))

let area = (~size as (width, height)) => width * height
Console.log(area(~size=(3, 4)))

let apply = (run: (~left: int, ~right: int) => int) => run(~right=1, ~left=10)
Console.log(apply((~left, ~right) => left - right))
