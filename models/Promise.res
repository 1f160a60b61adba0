// Promises, as async functions.
open Primitives

type settledResult<'a> = Fulfilled({value: 'a}) | Rejected({reason: exn})

let resolve = async value => value
let reject = async error => throw(error)
let then = async (promise, next) => await next(await promise)
let thenResolve = async (promise, transform) => transform(await promise)
let done = _ => ()
let ignore = _ => ()

let catch = async (promise, recover) =>
  try await promise catch {
  | error => await recover(error)
  }

let finally = async (promise, finish) =>
  switch await promise {
  | value =>
    finish()
    value
  | exception error =>
    finish()
    throw(error)
  }

let make = async start => {
  let outcome = ref(None)
  let settle = result =>
    if Option.isNone(outcome.contents) {
      outcome := Some(result)
    }
  try start(value => settle(Ok(value)), error => settle(Error(error))) catch {
  | error => settle(Error(error))
  }
  while Option.isNone(outcome.contents) {
    await pause()
  }
  switch outcome.contents {
  | Some(Error(error)) => throw(error)
  | Some(Ok(value)) => await value
  | None => ()
  }
}

let race = promises =>
  make((resolve, reject) =>
    Array.forEach(promises, promise => catch(thenResolve(promise, resolve), reject))
  )

let all = async promises => {
  let result = []
  for index in 0 to sizeOf(promises) - 1 {
    put(result, index, await element(promises, index))
  }
  result
}

let all2 = async ((first, second)) => (await first, await second)
let all3 = async ((first, second, third)) => (await first, await second, await third)
let all4 = async ((first, second, third, fourth)) => (
  await first,
  await second,
  await third,
  await fourth,
)
let all5 = async ((first, second, third, fourth, fifth)) => (
  await first,
  await second,
  await third,
  await fourth,
  await fifth,
)

let settled = async promise =>
  try Fulfilled({value: await promise}) catch {
  | reason => Rejected({reason: reason})
  }
let allSettled = promises => all(Array.map(promises, settled))
let allSettled2 = ((first, second)) => all2((settled(first), settled(second)))
