// Unknown code has no behaviour to compare, so only casts are called here.
type id
external toId: int => id = "%identity"
external fromId: id => int = "%identity"
external asDict: {..} => dict<int> = "%identity"
external discard: 'a => unit = "%ignore"

@val external parse: string => float = "parseFloat"
@val @scope(("process", "env")) external home: option<string> = "HOME"
@send external trim: string => string = "trim"
@get_index external at: (array<'a>, int) => 'a = ""
@new external makeError: string => exn = "Error"
@module("node:path") @variadic external join: array<string> => string = "join"
@obj external options: (~depth: int=?, unit) => _ = ""
let unused = () => (parse(trim(join(["a"]))), at([home], 0), makeError(""), options(), %raw(`1 + 1`))

Console.log(fromId(toId(4)) + 1)
Console.log(asDict({"a": 1})->Dict.get("a"))
Console.log2("discarded", discard(5))
let present: option<int> = Obj.magic(3)
let payload: int = Obj.magic(Some(4))
Console.log2(present->Option.map(number => number + 1), payload + 1)
let first: array<int> = Obj.magic((1, 2))
Console.log(first[1])
