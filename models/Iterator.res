// Iterators. One lists its collection anew at each step, so it sees later changes.
open Primitives

let over = list => {"[[list]]": list, "[[taken]]": ref(0)}

// In a program that makes its own iterables, they are run as unknown code would run them.
external withOwnNext: 'a => 'a = "#implicit:next"
@js("implicit next")
let byNext = iterable =>
  switch iterable {
  | JSON.Object(_) if Option.isSome(iterable["next"]) => unknownValue()(iterable["next"])
  | _ => iterable
  }

// What any iterable has yet to give.
let rest = iterable =>
  switch iterable {
  | JSON.String(text) => String.split(scalar(text), "")
  | JSON.Object(_) if Option.isSome(iterable["[[list]]"]) =>
    Array.slice(iterable["[[list]]"](), ~start=iterable["[[taken]]"].contents)
  | _ => Array.copy(withOwnNext(iterable))
  }

let advance = (iterable, count) =>
  switch iterable {
  | JSON.Object(_) => Option.forEach(iterable["[[taken]]"], taken => taken := taken.contents + count)
  | _ => ()
  }

let toArray = iterable => {
  let items = rest(iterable)
  advance(iterable, sizeOf(items))
  items
}

let next = iterator => {
  let items = rest(iterator)
  advance(iterator, 1)
  {done: Array.isEmpty(items), value: Table.get(items, 0)}
}

let toArrayWithMapper = (iterator, transform) => Array.map(toArray(iterator), transform)
let forEach = (iterator, visit) => Array.forEach(toArray(iterator), visit)
let find = (iterator, wanted) => Array.find(toArray(iterator), wanted)
let some = (iterator, wanted) => Array.some(toArray(iterator), wanted)
let every = (iterator, wanted) => Array.every(toArray(iterator), wanted)
let map = (iterator, transform) => over(() => Array.map(rest(iterator), transform))
let flatMap = (iterator, expand) => over(() => Array.flatMap(rest(iterator), it => rest(expand(it))))
let filter = (iterator, wanted) => over(() => Array.filter(rest(iterator), wanted))
let drop = (iterator, start) => over(() => Array.slice(rest(iterator), ~start))
let take = (iterator, end) => over(() => Array.slice(rest(iterator), ~end))

let reduce = (iterator, combine, ~initialValue=?) => {
  let items = toArray(iterator)
  switch initialValue {
  | Some(initial) => Array.reduce(items, initial, combine)
  | None =>
    Ecma_Calls.mayThrow(sizeOf(items))
    Array.reduce(Array.slice(items, ~start=1), element(items, 0), combine)
  }
}

let ignore = _ => ()

@@internal(("over", "withOwnNext", "byNext", "rest", "advance"))
