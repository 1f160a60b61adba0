// In each case one allocation stands for two locations, so a write to one must not hide the other's.
let secret = 1
exception Carry(ref<int>)
let twice: (unit => unit) => unit = %raw(`f => { f(); f() }`)

let _ = {
  let last = ref(None)
  for _ in 0 to 1 {
    let cell = ref(0)
    cell := 0
    switch last.contents {
    | Some(earlier) => Console.log(earlier.contents) // leak
    | None => ()
    }
    cell := secret
    last := Some(cell)
  }
}
let _ = {
  let last = ref(None)
  let make = () => ref(0)
  let step = () => {
    let cell = make()
    cell := 0
    switch last.contents {
    | Some(earlier) => Console.log(earlier.contents) // leak
    | None => ()
    }
    cell := secret
    last := Some(cell)
  }
  for _ in 0 to 1 {
    step()
  }
}
let _ = {
  let rec down = (n, earlier) => {
    let cell = ref(0)
    cell := 0
    Console.log(earlier.contents) // leak
    cell := secret
    if n > 0 {
      down(n - 1, cell)
    }
  }
  down(1, ref(0))
}
let _ = {
  let rec down = (n, read) => {
    let cell = ref(0)
    cell := 0
    Console.log(read()()) // leak
    cell := secret
    if n > 0 {
      let makeReader = () => () => () => cell.contents
      down(n - 1, makeReader())
    }
  }
  down(1, () => () => 0)
}
let _ = {
  let rec up = n => {
    let earlier = n > 0 ? up(n - 1) : ref(0)
    let cell = ref(0)
    cell := 0
    Console.log(earlier.contents) // leak
    cell := secret
    cell
  }
  up(1)
}
let _ = {
  let rec up = n => {
    let earlier = try n > 0 ? up(n - 1) : ref(0) catch {
    | Carry(cell) => cell
    }
    let cell = ref(0)
    cell := 0
    Console.log(earlier.contents) // leak
    cell := secret
    throw(Carry(cell))
  }
  try up(1)->ignore catch {
  | Carry(_) => ()
  }
}
let _ = {
  let last = ref(None)
  twice(() => {
    let cell = ref(0)
    cell := 0
    switch last.contents {
    | Some(earlier) => Console.log(earlier.contents) // leak
    | None => ()
    }
    cell := secret
    last := Some(cell)
  })
}
let _ = {
  let make = () => {
    let cell = ref(0)
    cell := secret
    (cell, () => () => cell.contents)
  }
  let (cell, read) = make()
  Console.log(read()()) // leak
  cell := 0
  Console.log(cell.contents) // safe
}
let _ = {
  let make = () => {
    let cell = ref(0)
    (() => cell := secret, () => cell.contents)
  }
  let (write, read) = make()
  Console.log(read()) // safe
  write()
  Console.log(read()) // leak
}

// A cell that stays within one call is overwritten for certain, however often that call runs.
let _ = {
  let local = () => {
    let cell = ref(secret)
    cell := 0
    Console.log(cell.contents) // safe
  }
  twice(local)
}

// Even where writes hide nothing, a later one does not reach an earlier read.
let _ = {
  let all = [0, 1]->Array.map(n => ref(n))
  let first = all->Array.getUnsafe(0)
  Console.log(first.contents) // safe
  first := secret
}

// The allocation hides what the last turn left, in a cell that stays within its call.
let _ = {
  for _ in 0 to 1 {
    let cell = ref(0)
    Console.log(cell.contents) // safe
    cell := secret
  }
}
