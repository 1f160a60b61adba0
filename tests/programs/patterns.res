type point = {x: int, y: int}

let classify = value =>
  switch value {
  | (0, _) | (_, 0) => "axis"
  | (-1, -1) => "corner"
  | (1 as same, 1) | (2 as same, 2) => "diagonal " ++ Int.toString(same)
  | (x, y) if x > y => "below"
  | _ => "above"
  }
Console.log([(0, 4), (-1, -1), (2, 2), (5, 3), (3, 5)]->Array.map(classify))

let kind = character =>
  switch character {
  | 'a' .. 'z' | 'A' .. 'Z' => "letter"
  | '0' .. '9' => "digit"
  | '\n' => "newline"
  | _ => "other"
  }
Console.log(['q', 'Q', '4', '\n', '!']->Array.map(kind))

let literal = value =>
  switch value {
  | ("a", 1.5, true, ()) => 1
  | (`b`, -2., false, _) => 2
  | (_: string, _, _, _) => 3
  }
Console.log([("a", 1.5, true, ()), ("b", -2., false, ()), ("c", 0., true, ())]->Array.map(literal))

let nested = value =>
  switch value {
  | Some(Ok({x: 0, y} as point)) => y + point.y
  | Some(Ok({x, _})) => x
  | Some(Error(list{code} | list{_, code})) => code
  | Some(Error(_)) | None => -1
  }
let values = [Some(Ok({x: 0, y: 4})), Some(Ok({x: 3, y: 4})), Some(Error(list{1, 2})), None]
Console.log(values->Array.map(nested))
