let text = `{"name": "Ada", "tags": ["a", "b"], "age": 36.5, "boss": null, "admin": true}`
let json = JSON.parseOrThrow(text)
Console.log(json)
Console.log(JSON.stringify(json))
Console.log(JSON.stringify(json, ~space=2))

let rec count = (json: JSON.t) =>
  switch json {
  | Object(fields) => fields->Dict.valuesToArray->Array.reduce(0, (sum, it) => sum + count(it))
  | Array(items) => items->Array.reduce(0, (sum, it) => sum + count(it))
  | String(_) | Number(_) | Boolean(_) => 1
  | Null => 0
  }
Console.log(count(json))

let field = name => json->JSON.Decode.object->Option.flatMap(Dict.get(_, name))
Console.log2(field("name")->Option.flatMap(JSON.Decode.string), field("name")->Option.flatMap(JSON.Decode.float))
Console.log(JSON.Encode.object(dict{"n": JSON.Encode.int(1), "q": String("\"\n")})->JSON.stringify)

type state = Idle | Busy(int)
type job = {id: int, note: option<string>, states: (state, state), rest: list<int>}
Console.log(JSON.stringifyAny({id: 1, note: None, states: (Idle, Busy(2)), rest: list{1}}))

switch Js.Json.classify(Js.Json.parseExn("[1]")) {
| JSONArray(items) => Console.log(items->Array.map(Js.Json.decodeNumber))
| _ => ()
}
