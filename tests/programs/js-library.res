let items = [1, 2, 3]
Js.log(items->Js.Array2.push(4))
Js.log(items->Js.Array2.mapi((item, index) => item * index)->Js.Array2.filter(item => item > 0))
Js.log(items->Js.Array2.reduce((sum, item) => sum + item, 0))
Js.log2(Js.Array.map(item => -item, items), Js.Array.concat([9], items))
Js.log2(items->Js.Array2.spliceInPlace(~pos=1, ~remove=2, ~add=[7]), items->Js.Array2.joinWith("/"))
Js.log([10, 9, 1]->Js.Array2.sortInPlace)

Js.log2("a,b"->Js.String2.split(","), Js.String.includes("b", "abc"))
Js.log2("hello"->Js.String2.slice(~from=1, ~to_=3), "aXb"->Js.String2.replaceByRe(%re("/x/i"), "-"))

let table = Js.Dict.fromList(list{("a", 1)})
table->Js.Dict.set("b", 2)
Js.log2(table->Js.Dict.entries, Js.Dict.map(value => value * 2, table))
Js.log3(Js.Math.max_int(1, 2), Js.Math.floor_int(2.7), Js.Math.pow_float(~base=2., ~exp=3.))
Js.log3(Js.Float.fromString("1x"), Js.Float.toFixedWithPrecision(1.25, ~digits=1), Js.typeof(items))
Js.Console.log2(Js.Option.getWithDefault(0, None), Js.Int.toString(5))
