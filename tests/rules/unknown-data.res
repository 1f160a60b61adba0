let secret = 1
type box = {mutable n: int}
type outer = {inner: box}
type frozen = {a: int, b: int}
@val external assign: (box, box) => unit = "Object.assign"
@val external fresh: int => box = "Object"
@val external same: 'a => 'a = "Object"
@val external show: 'a => string = "JSON.stringify"
@val external parse: string => 'a = "JSON.parse"
@val external put: ('a, string, 'b) => unit = "Reflect.set"
%%raw(`{ let m = 0; globalThis.memory = {swap: n => { const o = m; m = n; return o }} }`)
@val external memory: {"swap": int => int} = "memory"
let putInner: (outer, int) => unit = %raw(`(o, n) => { o.inner.n = n }`)
let link: (ref<box>, box) => unit = %raw(`(r, b) => { r.contents = b }`)
let makeMemory: unit => int => int = %raw(`() => { let m = 0; return n => { const o = m; m = n; return o } }`)

let _ = {
  let target = {n: 0}
  assign(target, {n: secret})
  Console.log(target.n) // leak
}
let _ = {
  let inner = {n: 0}
  putInner({inner: inner}, secret)
  Console.log(inner.n) // leak
}
let _ = {
  let inner = {n: 0}
  inner.n = 1
  Console.log(inner.n) // safe
  let alias = same(inner)
  inner.n = 2
  alias.n = secret
  Console.log(inner.n) // leak
}
let _ = {
  let inner = {n: 0}
  let alias = same({inner: inner})
  inner.n = secret
  Console.log(alias.inner.n) // leak
}
let _ = {
  let made = fresh(0)
  made.n = secret
  Console.log(made.n) // leak
}
let _ = {
  let made = fresh(0)
  if secret > 0 {
    made.n = 1
  }
  Console.log(made.n) // leak
}
let _ = {
  let made = fresh(0)
  if secret > 0 {
    put(made, "n", 1)
  }
  Console.log(made.n) // leak
}
let _ = {
  let (slot, box) = (ref({n: 0}), {n: 0})
  link(slot, box)
  slot.contents.n = secret
  Console.log(box.n) // leak
}
let _ = {
  let (slot, box) = (ref({n: 0}), {n: 0})
  link(slot, box)
  box.n = secret
  Console.log(slot.contents.n) // leak
}
let _ = {
  let remember = makeMemory()
  remember(secret)->ignore
  Console.log(remember(0)) // leak
}
let _ = {
  let copy = {...same({a: secret, b: 0}), b: 1}
  Console.log(copy.a) // leak
}
let _ = {
  Console.log(show({a: secret, b: 0})) // leak
  Console.log(show(Some(secret))) // leak
}
let _ = {
  let box = {n: 0}
  let alias = same(box)
  let change = () => alias.n = secret
  let indirectly = () => change()
  box.n = 1
  indirectly()
  Console.log(box.n) // leak
}
let _ = {
  let table: array<int> = parse("[0, 0]")
  table->Array.setUnsafe(secret > 0 ? 0 : 1, 1)
  Console.log(table->Array.getUnsafe(0)) // leak
}
let _ = {
  let box = {n: 0}
  let holder: ref<box> = parse("{}")
  holder := box
  box.n = secret
  Console.log(holder.contents.n) // leak
}
let _ = {
  memory["swap"](secret)->ignore
  Console.log(memory["swap"](0)) // leak
}
