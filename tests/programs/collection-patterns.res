let ofArray = items =>
  switch items {
  | [] => 0
  | [only] => only
  | [0, second] => second
  | [first, _, third] => first * third
  | _ => -1
  }
Console.log([[], [4], [0, 9], [1, 9], [2, 3, 4]]->Array.map(ofArray))

let ofList = items =>
  switch items {
  | list{} => "none"
  | list{"a"} => "just a"
  | list{first, second, ...rest} => first ++ second ++ Int.toString(List.length(rest))
  | list{..._} => "one"
  }
Console.log([list{}, list{"a"}, list{"b"}, list{"a", "b", "c"}]->Array.map(ofList))

let ofDict = entries =>
  switch entries {
  | dict{"a": 1, "b": b} => b
  | dict{"a": a, "c": ?None} => a
  | dict{} => 0
  }
Console.log([dict{"a": 1, "b": 5}, dict{"a": 2}, dict{"a": 2, "c": 1}]->Array.map(ofDict))

let swap = ((left, right)) => (right, left)
let ((a, b), _) as whole = (swap((1, 2)), "rest")
Console.log3(a, b, whole)
