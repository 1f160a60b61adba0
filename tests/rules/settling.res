// The secret decides only whether, or how soon, a promise or a callback comes to its end.
let secret = 1
let outcome: promise<int> => promise<bool> = %raw(`p => p.then(() => true, () => false)`)
let isQuick: promise<unit> => promise<bool> = %raw(`p => Promise.race([p.then(() => true), Promise.resolve().then().then(() => false)])`)
let throws: (unit => int) => bool = %raw(`f => { try { f(); return false } catch { return true } }`)
%%raw(`{ let s; globalThis.pending = new Promise((y, n) => { s = k => k > 0 ? n(new Error(String(k))) : y() }); globalThis.pending.settle = s }`)
@val external pending: promise<unit> = "pending"
@send external settle: (promise<unit>, int) => unit = "settle"

let _ = {
  let tick = async () => ()
  let delay = async () =>
    for _ in 1 to secret * 3 {
      await tick()
    }
  let (near, far) = (ref(0), ref(0))
  let writeNear = async () => {
    for _ in 1 to secret * 3 {
      await tick()
    }
    near := 1
  }
  let writeFar = async () => {
    await delay()
    far := 1
  }
  let read = async () => {
    await tick()
    await tick()
    Console.log(near.contents) // leak
    Console.log(far.contents) // leak
  }
  let race = async () => {
    Console.log(await isQuick(delay())) // leak
  }
  (writeNear(), writeFar(), read(), race())
}
let _ = {
  let fail = async () => {
    if secret > 0 {
      throw(Not_found)
    }
    0
  }
  let task = async () => {
    Console.log(await outcome(fail())) // leak
  }
  task()
}
let _ = {
  let fail = () => {
    if secret > 0 {
      throw(Not_found)
    }
    0
  }
  Console.log(throws(fail)) // leak
}
let _ = {
  let promise = pending
  let task = async () =>
    try {
      await promise
      Console.log("fulfilled") // leak
    } catch {
    | JsExn(error) => Console.log(JsExn.message(error)) // leak
    }
  task()->ignore
  settle(promise, secret)
}
