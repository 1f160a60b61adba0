let evaluated = ref(0)
let fallback = () => {
  incr(evaluated)
  "friend"
}
let greet = (~greeting="Hello", ~name=fallback(), ~mark=?, ()) =>
  `${greeting}, ${name}${mark->Option.getOr(".")}`

Console.log(greet())
Console.log(greet(~name="Ada", ~mark="!", ()))
let mark = Some("?")
Console.log(greet(~mark?, ~greeting=?None, ()))
Console.log(evaluated.contents)

let box = (~width=2, ~height=width * 2) => (width, height)
Console.log3(box(), box(~width=5), box(~height=1))

let given = (~value: option<option<int>>=?) => value->Option.isSome
Console.log2(given(~value=None), given())
