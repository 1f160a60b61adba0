type rec tree<'a> = Leaf | Node(tree<'a>, 'a, tree<'a>)
type wrapped = Pair((int, int)) | Two(int, int) | Nothing(unit)
type warm = Red | Orange
type colour = | ...warm | Blue

let rec insert = (tree, item) =>
  switch tree {
  | Leaf => Node(Leaf, item, Leaf)
  | Node(left, here, right) if item < here => Node(insert(left, item), here, right)
  | Node(left, here, right) => Node(left, here, insert(right, item))
  }
let rec items = tree =>
  switch tree {
  | Leaf => []
  | Node(left, here, right) => [...items(left), here, ...items(right)]
  }
let tree = [5, 2, 8, 1]->Array.reduce(Leaf, insert)
Console.log(items(tree))
Console.log(tree)

let sum = wrapped =>
  switch wrapped {
  | Pair(pair) => fst(pair) + snd(pair)
  | Two(left, right) => left + right
  | Nothing() => 0
  }
Console.log([Pair((1, 2)), Two(3, 4), Nothing()]->Array.map(sum))

let temperature = (colour: colour) =>
  switch colour {
  | ...warm => "warm"
  | Blue => "cold"
  }
Console.log3(temperature(Orange), temperature(Blue), Red)
