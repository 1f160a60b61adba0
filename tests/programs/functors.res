module type Ordered = {
  type t
  let compare: (t, t) => float
}

module MakeQueue = (Item: Ordered) => {
  let items = []
  let add = item => {
    items->Array.push(item)
    items->Array.sort(Item.compare)
  }
  let take = () => items->Array.shift
}

module Reversed = (Item: Ordered): (Ordered with type t = Item.t) => {
  type t = Item.t
  let compare = (left, right) => Item.compare(right, left)
}

module Least = MakeQueue(Int)
module Greatest = MakeQueue(Reversed(Int))
[2, 3, 1]->Array.forEach(item => {
  Least.add(item)
  Greatest.add(item * 10)
})
Console.log2(Least.take(), Greatest.take())

module type Named = {
  let name: string
}
module Both = (First: Named, Second: Named) => {
  include First
  let name = name ++ " and " ++ Second.name
}
module Pair = Both({let name = "Ada"}, {let name = "Ben"})
Console.log(Pair.name)

module Fresh = () => {
  let count = ref(0)
}
module One = Fresh()
module Two = Fresh()
One.count := 1
Console.log2(One.count, Two.count)
