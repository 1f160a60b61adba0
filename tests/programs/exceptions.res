exception Empty
exception Code(int, string)
exception Detailed({reason: string})
exception Renamed = Empty

let attempt = action =>
  try action() catch {
  | Empty => "empty"
  | Code(404, _) => "absent"
  | Code(code, text) if code >= 500 => text
  | Detailed({reason}) | Failure(reason) | Invalid_argument(reason) => reason
  | Not_found => "not found"
  | _ => "something else"
  }
let thrown = [Renamed, Code(404, ""), Code(500, "down"), Code(1, ""), Detailed({reason: "why"})]
thrown->Array.forEach(error => Console.log(attempt(() => throw(error))))
Console.log(attempt(() => failwith("failed")))
Console.log(attempt(() => list{}->List.headOrThrow))
Console.log(attempt(() => try throw(Empty) catch { | Not_found => "inner" }))

let firstNegative = items =>
  switch items->Array.forEach(item => item < 0 ? throw(Code(item, "")) : ()) {
  | () => None
  | exception Code(item, _) => Some(item)
  }
Console.log2(firstNegative([1, -2, -3]), firstNegative([1]))

// An `exception` arm does not guard the other arms.
Console.log(
  attempt(() =>
    switch 1 {
    | _ => throw(Empty)
    | exception Empty => "wrong handler"
    }
  ),
)
