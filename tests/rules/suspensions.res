let secret = 1
exception Stop(int)
let rejectIf: bool => promise<unit> = %raw(`c => c ? Promise.reject(new Error("no")) : Promise.resolve()`)
let rejectWith: int => promise<unit> = %raw(`n => Promise.reject(new Error(String(n)))`)
let outcome: promise<unit> => promise<bool> = %raw(`p => p.then(() => true, () => false)`)
let soon: (unit => unit) => unit = %raw(`f => { Promise.resolve().then(f) }`)
let putSoon: (ref<int>, int) => unit = %raw(`(r, n) => { Promise.resolve().then(() => { r.contents = n }) }`)
let tick = async () => ()

let _ = {
  let cell = ref(0)
  let set = () => cell := secret
  let setIndirectly = () => set()
  let reader = async () => {
    cell := 0
    await tick()
    await tick()
    Console.log(cell.contents) // leak
  }
  let writer = async () => {
    await tick()
    setIndirectly()
  }
  (reader(), writer())
}
let _ = {
  let cell = ref(0)
  let reader = async () => {
    await tick()
    await tick()
    Console.log(cell.contents) // leak
  }
  let writer = async () => {
    await tick()
    cell := secret
  }
  let both = (reader(), writer())
  cell := 0
  both
}
let _ = {
  let task = async () => {
    let own = ref(0)
    own := secret
    await tick()
    Console.log(own.contents) // leak
    own := 0
    await tick()
    Console.log(own.contents) // safe
  }
  task()
}
let _ = {
  let read = async cell => {
    await tick()
    Console.log(cell.contents) // leak
  }
  let start = () => {
    let cell = ref(0)
    read(cell)->ignore
    cell := secret
  }
  start()
}
let _ = {
  let make = async () => {
    let cell = ref(0)
    await tick()
    cell := secret
    cell
  }
  let task = async () => {
    let cell = await make()
    Console.log(cell.contents) // leak
  }
  task()
}
let _ = {
  let task = async () =>
    try {
      await rejectIf(secret > 0)
      Console.log("went on") // leak
    } catch {
    | _ => ()
    }
  task()
}
let _ = {
  let task = async () =>
    try await rejectWith(secret) catch {
    | JsExn(error) => Console.log(JsExn.message(error)) // leak
    }
  task()
}
let _ = {
  let fail = async () => throw(Stop(secret))
  let failIf = async () => secret > 0 ? throw(Not_found) : ()
  let task = async () => {
    try await fail() catch {
    | Stop(n) => Console.log(n) // leak
    }
  }
  let other = async () => {
    Console.log(await outcome(failIf())) // leak
  }
  (task(), other())
}
let _ = {
  let wait = async () => await Promise.make((resolve, _) => secret > 0 ? resolve() : ())
  let task = async () => {
    await wait()
    Console.log("resumed") // leak
  }
  task()
}
let _ = {
  let value = async () => secret
  let nested = async () => Obj.magic(value())
  let task = async () => {
    let n: int = await nested()
    Console.log(n) // leak
  }
  let plain = async () => {
    let (n, _): (int, int) = await Obj.magic((secret, 0))
    Console.log(n) // leak
  }
  (task(), plain())
}
let _ = {
  let task = async () => {
    let own = ref(0)
    own := secret
    if Date.now() < 0. {
      own := 0
    } else {
      await tick()
      Console.log(own.contents) // leak
    }
  }
  task()
}
let _ = {
  let task = async () => {
    let cell = ref(0)
    soon(() => cell := secret)
    cell := 0
    await tick()
    Console.log(cell.contents) // leak
  }
  task()
}
let _ = {
  let task = async (flag, promise) => {
    let own = ref(secret)
    if flag {
      own := 0
    } else {
      await promise
      Console.log(own.contents) // leak
    }
  }
  task(false, tick())
}

// This stands last, so that no later call of unknown code accounts for the write.
let _ = {
  let cell = ref(0)
  let task = async () => {
    cell := 0
    await tick()
    Console.log(cell.contents) // leak
  }
  putSoon(cell, secret)
  task()
}
