let secret = 1
type point = {x: int, y: int}
type box = {mutable n: int, tag: int}
type either = Left(point) | Right(point)

let _ = {
  let (first, second) = ({x: 1, y: 0}, {x: 2, y: 0})
  Console.log({...secret > 0 ? first : second, y: 1}.x) // leak
}
let _ = {
  let box = {n: 0, tag: 0}
  box.n = secret
  let copy = {...box, tag: 1}
  box.n = 0
  Console.log(copy.n) // leak
}
let _ = switch Right({x: secret, y: 0}) {
| Left(point) | Right(point) =>
  Console.log(point.x) // leak
  Console.log(point.y) // safe
}

// An inspection sees what is reachable when it runs.
let _ = {
  let inner = ref(0)
  let outer = (ref(inner), 0)
  Console.log(outer) // safe
  inner := secret
  Console.log(outer) // leak
  Console.log(outer == (ref(ref(1)), 0)) // leak
  inner := 0
  Console.log(outer) // safe
}
let _ = {
  let slot = ref((0, 0))
  if Date.now() > 0. {
    slot := (secret, 0)
  }
  Console.log(slot) // leak
  Console.log((ref(secret), slot)) // leak
}

// What a cell held before is no longer called, which takes a further round to find out.
let _ = {
  let action = ref(() => secret)
  if Date.now() > 0. {
    action := (() => 1)
  } else {
    action := (() => 2)
  }
  Console.log(action.contents()) // safe
}

let _ = {
  let table = [0, 0]
  table->Array.setUnsafe(secret > 0 ? 0 : 1, 1)
  Console.log(table->Array.getUnsafe(0)) // leak
}
let _ = {
  let (from, upTo) = (ref(0), ref(0))
  for _ in secret to 3 {
    from := from.contents + 1
  }
  for _ in 0 to secret {
    upTo := upTo.contents + 1
  }
  Console.log(from.contents) // leak
  Console.log(upTo.contents) // leak
}
let _ = {
  let outcome = try {
    if secret > 0 {
      throw(Not_found)
    }
    1
  } catch {
  | _ => 2
  }
  Console.log(outcome) // leak
}
