let secret = 1
let high = list{1, secret}
let low = list{1, 2}
let sum = items => items->List.reduce(0, (total, item) => total + item)
Console.log(sum(high)) // leak
Console.log(sum(low)) // safe
Console.log(high->List.length) // safe
Console.log(high->List.map(n => n + 1)->List.toArray) // leak
Console.log(low->List.map(n => n + 1)->List.toArray) // safe
Console.log(low->List.filter(n => n > secret)->List.length) // leak
Console.log(low->List.get(secret)) // leak
Console.log(List.make(~length=secret, "x")->List.length) // leak
let rec last = items =>
  switch items {
  | list{} => 0
  | list{item} => item
  | list{_, ...rest} => last(rest)
  }
Console.log(last(list{...low, ...high})) // leak
