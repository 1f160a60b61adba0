let secret = 1
module Order = Belt.Id.MakeComparable({
  type t = int
  let cmp = (left: int, right) => secret > 1 ? right - left : left - right
})
module Plain = Belt.Id.MakeComparable({
  type t = int
  let cmp = (left: int, right) => left - right
})
Console.log(Belt.Set.fromArray([1, 2], ~id=module(Order))->Belt.Set.toArray) // leak
let pins = Belt.MutableMap.make(~id=module(Plain))
pins->Belt.MutableMap.set(1, secret)
Console.log(pins->Belt.MutableMap.keysToArray) // safe
Console.log(pins->Belt.MutableMap.get(1)) // leak
