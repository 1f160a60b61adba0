// Several values meet in each store, and each must still be followed.
let secret = 1
type point = {x: int, y: int}
type box = {mutable n: int, tag: int}
@val external fresh: int => box = "Object"
@val external same: 'a => 'a = "Object"
@val external show: 'a => string = "JSON.stringify"
let call: (unit => unit) => unit = %raw(`f => { f() }`)
let put: (box, int) => unit = %raw(`(b, n) => { b.n = n }`)

// `last` comes to each stage among other values.
let among = (other, last) => {
  let stage = (a, b) => Date.now() < 0. ? a : b
  let pass = value => stage(other(), stage(other(), value))
  stage(stage(other(), other()), pass(pass(last)))
}
let box = () => {n: 0, tag: 0}
let point = () => {x: 0, y: 0}

let _ = {
  let found = among(point, {x: secret, y: 0})
  Console.log(found.x) // leak
  Console.log(found.y) // safe
  Console.log(found) // leak
  Console.log({...found, y: 1}.x) // leak
  Console.log(show(found)) // leak
}
let _ = {
  let last = box()
  let found = among(box, last)
  last.n = secret
  Console.log(found.n) // leak
  Console.log(found) // leak
  Console.log({...found, tag: 1}.n) // leak
}
let _ = {
  let last = box()
  among(box, last).n = secret
  Console.log(last.n) // leak
}
let _ = {
  let last = box()
  put(among(box, last), secret)
  Console.log(last.n) // leak
}
let _ = {
  let found = among(() => ref(point()), ref({x: secret, y: 0}))
  Console.log(found.contents.x) // leak
  let nested = among(() => (point(), 0), ({x: secret, y: 0}, 0))
  Console.log(fst(nested).x) // leak
}
let _ = {
  Console.log(among(() => () => 0, () => secret)()) // leak
  among(() => _ => (), n => Console.log(n))(secret)
}
let _ = {
  let cell = ref(0)
  call(among(() => () => (), () => cell := secret))
  Console.log(cell.contents) // leak
}
let _ = {
  let found = among(() => Some(point()), Some({x: secret, y: 0}))
  switch found {
  | Some({x}) => Console.log(x) // leak
  | None => ()
  }
  Console.log((Obj.magic(among(() => Some(point()), Some({x: secret, y: 0}))): point).x) // leak
}
let _ = {
  let last = fresh(0)
  among(() => fresh(0), last).n = secret
  Console.log(last.n) // leak
}
let _ = {
  let last = fresh(0)
  let found = among(() => fresh(0), last)
  last.n = secret
  Console.log(found.n) // leak
}
let _ = {
  let last = box()
  let found = among(() => same(box()), same(last))
  last.n = 1
  found.n = secret
  Console.log(last.n) // leak
}
