// Promises, as async functions.
open Primitives

type settledResult<'a> = Fulfilled({value: 'a}) | Rejected({reason: exn})

// An object with a method `then` settles a promise as another promise would.
external adopted: 'a => 'a = "#implicit:then"
@js("implicit then")
let adopt = value =>
  switch value {
  | JSON.Object(_) if Option.isSome(value["then"]) => unknownValue()(value["then"])
  | _ => value
  }

let resolve = async value => adopted(value)
let reject = async error => JsExn.throw(error)
let then = async (promise, next) => await next(await promise)
let thenResolve = async (promise, transform) => transform(await promise)
let done = _ => ()
let ignore = _ => ()

let catch = async (promise, recover) =>
  try await promise catch {
  | error => await recover(error)
  }

let finally = async (promise, finish) => {
  let outcome = try Ok(await promise) catch {
  | error => Error(error)
  }
  finish()
  switch outcome {
  | Ok(value) => value
  | Error(error) => throw(error)
  }
}

// The value is kept apart from the state, so that whether the promise rejects does not depend on it.
let make = async start => {
  let (isPending, hasFailed, result, failure) = (ref(true), ref(false), ref(), ref())
  let settle = (cell, value, failed) =>
    if isPending.contents {
      cell := value
      hasFailed := failed
      isPending := false
    }
  let reject = error => settle(failure, error, true)
  try start(value => settle(result, value, false), reject) catch {
  | error => reject(error)
  }
  while isPending.contents {
    await pause()
  }
  if hasFailed.contents {
    JsExn.throw(failure.contents)
  }
  adopted(result.contents)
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

let all2 = async ((a, b)) => (await a, await b)
let all3 = async ((a, b, c)) => (await a, await b, await c)
let all4 = async ((a, b, c, d)) => (await a, await b, await c, await d)
let all5 = async ((a, b, c, d, e)) => (await a, await b, await c, await d, await e)
let all6 = async ((a, b, c, d, e, f)) => (await a, await b, await c, await d, await e, await f)

let settled = async promise =>
  try Fulfilled({value: await promise}) catch {
  | reason => Rejected({reason: reason})
  }
let allSettled = promises => all(Array.map(promises, settled))
let allSettled2 = ((a, b)) =>
  all2((settled(a), settled(b)))
let allSettled3 = ((a, b, c)) =>
  all3((settled(a), settled(b), settled(c)))
let allSettled4 = ((a, b, c, d)) =>
  all4((settled(a), settled(b), settled(c), settled(d)))
let allSettled5 = ((a, b, c, d, e)) =>
  all5((settled(a), settled(b), settled(c), settled(d), settled(e)))
let allSettled6 = ((a, b, c, d, e, f)) =>
  all6((settled(a), settled(b), settled(c), settled(d), settled(e), settled(f)))

let any = promises =>
  make((resolve, reject) => {
    Array.forEach(promises, promise => catch(thenResolve(promise, resolve), _ => ()))
    thenResolve(allSettled(promises), outcomes => {
      let errors = Array.map(outcomes, outcome => outcome["reason"])
      reject({...JsError.named("AggregateError", "All promises were rejected"), errors})
    })
  })

let withResolvers = () => {
  let settlers = ref()
  let promise = make((resolve, reject) => settlers := (resolve, reject))
  let (resolve, reject) = settlers.contents
  {promise, resolve, reject}
}

let unsafe_async = resolve
let unsafe_await = async promise => await promise

@@internal(("adopted", "adopt", "settled", "unsafe_async", "unsafe_await"))
