let describe = (value: Nullable.t<int>) =>
  switch value {
  | Value(number) => Int.toString(number)
  | Null => "null"
  | Undefined => "undefined"
  }
let values = [Nullable.make(1), Nullable.null, Nullable.undefined]
Console.log2(values, values->Array.map(describe))
Console.log(values->Array.map(Nullable.toOption))
Console.log(values->Array.map(value => value->Nullable.map(number => number + 1)->Nullable.getOr(0)))
Console.log3(Null.fromOption(None), Null.fromOption(Some(2)), Null.make("a")->Null.toOption)
Console.log2(Js.Nullable.return(3)->Js.Nullable.toOption, Js.Nullable.isNullable(Js.Nullable.null))
Console.log([typeof(1), typeof("a"), typeof(() => 1), typeof(Null.null), typeof(None), typeof(true)])
