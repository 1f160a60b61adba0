let expensive = Lazy.make(() => {
  Console.log("computing")
  42
})
Console.log(Lazy.isEvaluated(expensive))
Console.log(Lazy.get(expensive) + Lazy.get(expensive))
Console.log(Lazy.isEvaluated(expensive))

type rec stream = Next(int, Lazy.t<stream>)
let rec from = number => Next(number, Lazy.make(() => from(number * 2)))
let rec take = (Next(head, tail), count) =>
  count == 0 ? list{} : list{head, ...take(Lazy.get(tail), count - 1)}
Console.log(from(1)->take(5)->List.toArray)
