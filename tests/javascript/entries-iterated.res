let secret = 1
let text = Int.toString(secret)
type params
@new external parse: string => params = "URLSearchParams"
@new external copy: params => params = "URLSearchParams"
@send external append: (params, string, string) => unit = "append"
@send external deletePair: (params, string, string) => unit = "delete"
@send external get: (params, string) => Null.t<string> = "get"
@send external keys: params => Iterator.t<string> = "keys"
@send external values: params => Iterator.t<string> = "values"
@send external forEach: (params, (string, string) => unit) => unit = "forEach"
let base = parse("sort=name")
let query = copy(base)
let view = query->values
query->append("user", text)
Console.log(view->Array.fromIterator) // leak
Console.log(query->keys->Array.fromIterator) // safe
Console.log(query->get("sort")) // safe
Console.log(base->values->Array.fromIterator) // safe
Console.log(copy(query)->values->Array.fromIterator) // leak
Console.log(parse(`k${text}=1`)->keys->Array.fromIterator) // leak
let named = parse("")
named->append(text, "on")
Console.log(named->keys->Array.fromIterator) // leak
let repeated = parse("")
for _ in 1 to secret {
  repeated->append("a", "on")
}
Console.log(repeated->keys->Array.fromIterator->Array.length) // leak
let pruned = parse("a=1")
pruned->deletePair("a", text)
Console.log(pruned->keys->Array.fromIterator) // leak
let growing = parse("a=1")
growing->forEach((value, name) => {
  Console.log(value) // leak
  if name == "a" {
    growing->append("b", text)
  }
})
