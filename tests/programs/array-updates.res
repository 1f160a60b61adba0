let items = [1, 2, 3]
let alias = items
let copy = items->Array.copy
alias[0] = 10
items->Array.push(4)
items->Array.unshift(0)
Console.log2(items, copy)

let last = items->Array.pop
let first = items->Array.shift
Console.log3(first, last, items)

items->Array.pushMany([7, 8])
items->Array.splice(~start=1, ~remove=2, ~insert=[-1])
items->Array.reverse
Console.log(items)
items->Array.fill(0, ~start=1, ~end=3)
Console.log(items)

let people = [("Cy", 30), ("Ada", 25), ("Ben", 30), ("Di", 25)]
people->Array.sort(((_, left), (_, right)) => Int.compare(left, right))
Console.log(people->Array.map(fst))

let grid = Array.fromInitializer(~length=2, _ => Array.make(~length=2, 0))
(grid->Array.getUnsafe(1))[0] = 5
Console.log(grid)
