let secret = 1
@send external then: (promise<int>, int => promise<int>) => promise<int> = "then"
@send external thenValue: (promise<int>, int => unit) => unit = "then"
@val external resolve: promise<int> => promise<int> = "Promise.resolve"
@new external make: ((promise<int> => unit) => unit) => promise<int> = "Promise"
resolve(Promise.resolve(secret))->thenValue(pin => {
  Console.log(pin + 1) // leak
})
make(settle => settle(Promise.resolve(secret)))->thenValue(pin => {
  Console.log(Int.toString(pin)) // leak
})
Promise.resolve(0)->then(_ => Promise.resolve(secret))->thenValue(pin => {
  Console.log(pin) // leak
})
@val external resolveRecord: promise<{"pin": int}> => promise<{"pin": int}> = "Promise.resolve"
resolveRecord(Promise.resolve({"pin": secret}))->Promise.thenResolve(found => {
  Console.log(found["pin"]) // leak
})->ignore
@val external interval: (int => unit, int, int) => intervalId = "setInterval"
let timer = ref(None)
let tick = pin => {
  Console.log(pin) // leak
  timer.contents->Option.forEach(clearInterval)
}
timer := Some(interval(tick, 1, secret))
let pending = setTimeout(() => {
  Console.log("fired") // leak
}, 1)
@val external cancel: timeoutId => unit = "clearTimeout"
if secret > 1 {
  cancel(pending)
}
