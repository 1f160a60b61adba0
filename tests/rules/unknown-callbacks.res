let secret = 1
exception Stop(int)
let call: (unit => 'a) => 'a = %raw(`f => f()`)
let callWith: (int => unit, int) => unit = %raw(`(f, n) => { f(n) }`)
let callIf: (unit => unit, bool) => unit = %raw(`(f, c) => { if (c) f() }`)
let throws: (unit => unit) => bool = %raw(`f => { try { f(); return false } catch { return true } }`)
let thrown: (unit => unit) => int = %raw(`f => { try { f() } catch (e) { return e._1 } }`)
let failIf: bool => unit = %raw(`c => { if (c) throw new Error("no") }`)
let failWith: int => unit = %raw(`n => { throw new Error(String(n)) }`)
let run: {"task": unit => unit} => unit = %raw(`o => { o.task() }`)
let fill: (unit => ref<int>, int) => unit = %raw(`(f, n) => { f().contents = n }`)
let withCell: (ref<int> => unit) => unit = %raw(`f => { f({contents: 0}) }`)
let makeRunner: (unit => unit) => unit => unit = %raw(`f => () => { f() }`)

let _ = {
  Console.log(call(() => secret)) // leak
  Console.log(call(() => (secret, 0))) // leak
  callWith(n => {
    Console.log(n) // leak
  }, secret)
  callIf(() => {
    Console.log("called") // leak
  }, secret > 0)
}
let _ = {
  let (written, other) = (ref(0), ref(0))
  let write = () => written := secret
  let runner = makeRunner(write)
  written := 1
  other := secret
  other := 1
  runner()
  Console.log(written.contents) // leak
  Console.log(other.contents) // safe
}
let _ = {
  let cell = ref(0)
  cell := secret
  call(() => {
    Console.log(cell.contents) // leak
  })
  cell := 0
}
let _ = {
  let cell = ref(0)
  fill(() => cell, secret)
  Console.log(cell.contents) // leak
}
let _ = {
  Console.log(throws(() => secret > 0 ? throw(Not_found) : ())) // leak
  Console.log(thrown(() => throw(Stop(secret)))) // leak
}
let _ = try {
  failIf(secret > 0)
  Console.log("went on") // leak
} catch {
| _ => ()
}
let _ = {
  let fail = () => failIf(secret > 0)
  try {
    fail()
    Console.log("went on") // leak
  } catch {
  | _ => ()
  }
}
let _ = try failWith(secret) catch {
| JsExn(error) => Console.log(JsExn.message(error)) // leak
}
let _ = try {
  let inner = () => {
    failIf(secret > 0)
    ()
  }
  call(() => {
    inner()
    ()
  })
  Console.log("went on") // leak
} catch {
| _ => ()
}
let _ = try {
  let task = () => {
    failIf(secret > 0)
    ()
  }
  run({"task": task})
  Console.log("went on") // leak
} catch {
| _ => ()
}
let _ = try {
  let inner = () => failIf(false)
  let (safe, failing) = (makeRunner(inner), makeRunner(() => failIf(true)))
  (secret > 0 ? safe : failing)()
  Console.log("went on") // leak
} catch {
| _ => ()
}
let _ = {
  let cell = ref(0)
  try {
    cell := secret
    failIf(true)
    cell := 0
  } catch {
  | _ => Console.log(cell.contents) // leak
  }
}
let _ = {
  let divisor = secret > 0 ? 1 : 0
  try {
    ignore(mod(1, divisor))
    Console.log("went on") // leak
  } catch {
  | _ => ()
  }
}
let _ = withCell(cell => {
  cell := secret
  Console.log(cell.contents) // leak
})
let _ = try failIf(true) catch {
| error =>
  let cell: ref<int> = Obj.magic(error)
  cell := secret
  Console.log(cell.contents) // leak
}
let _ = {
  let cell = ref(0)
  cell := secret
  if Date.now() < 0. {
    cell := 0
  } else {
    failIf(false)
    Console.log(cell.contents) // leak
  }
}
