module rec Even: {
  let holds: int => bool
} = {
  let holds = number => number == 0 || Odd.holds(number - 1)
}
and Odd: {
  let holds: int => bool
} = {
  let holds = number => number != 0 && Even.holds(number - 1)
}
Console.log2(Even.holds(10), Odd.holds(10))

module rec Tree: {
  type t = Node(array<Tree.t>)
  let size: t => int
} = {
  type t = Node(array<Tree.t>)
  let size = (Node(children)) => children->Array.reduce(1, (sum, child) => sum + Tree.size(child))
}
Console.log(Tree.size(Node([Node([]), Node([Node([])])])))
