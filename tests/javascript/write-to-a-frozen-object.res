// `Reflect.set` tells whether its target is frozen.
let secret = 1
@val @scope("Reflect") external set: ({..}, string, int) => bool = "set"
let a = Object.make()
if secret > 1 {
  Object.freeze(a)->ignore
}
Console.log(set(a, "x", 1)) // leak
