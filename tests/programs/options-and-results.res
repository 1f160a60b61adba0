let half = number => number % 2 == 0 ? Some(number / 2) : None
Console.log([8, 6, 3]->Array.map(number => half(number)->Option.flatMap(half)))
Console.log2(half(4)->Option.mapOr("odd", Int.toString(_)), half(3)->Option.getOr(-1))
Console.log2(Some(3)->Option.filter(number => number > 5), None->Option.orElse(Some(1)))
Console.log2(Option.all([Some(1), Some(2)]), Option.all([Some(1), None]))

let depth = value =>
  switch value {
  | None => 0
  | Some(None) => 1
  | Some(Some(None)) => 2
  | Some(Some(Some())) => 3
  }
Console.log([None, Some(None), Some(Some(None)), Some(Some(Some()))]->Array.map(depth))
Console.log(Some(None))

let parse = text =>
  switch Int.fromString(text) {
  | Some(number) => Ok(number)
  | None => Error(text)
  }
Console.log2(parse("4")->Result.map(number => number + 1), parse("x")->Result.mapError(String.length))
Console.log2(parse("x")->Result.getOr(0), parse("1")->Result.isOk)
Console.log2(Result.all(["1", "2"]->Array.map(parse)), Result.all(["1", "y"]->Array.map(parse)))
