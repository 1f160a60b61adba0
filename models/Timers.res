// A timer is a reference that says whether it is still wanted.
open Primitives

let fireOnce = async (timer, callback, delay) => {
  await pause(delay)
  if timer.contents {
    callback()
  }
}

@binds("setTimeout")
let setTimeout = (callback, delay) => {
  let timer = ref(true)
  let _ = fireOnce(timer, callback, delay)
  timer
}

let fireRepeatedly = async (timer, callback, delay) =>
  while timer.contents {
    await pause(delay)
    if timer.contents {
      callback()
    }
  }

@binds("setInterval")
let setInterval = (callback, delay) => {
  let timer = ref(true)
  let _ = fireRepeatedly(timer, callback, delay)
  timer
}

@js(("clearTimeout", "clearInterval", "clearImmediate", "cancelAnimationFrame"))
let clearTimeout = timer =>
  switch timer {
  | JSON.Object(_) => timer := false
  | _ => ()
  }
let clearInterval = clearTimeout
let setTimeoutFloat = setTimeout
let setIntervalFloat = setInterval

// JavaScript passes any further arguments on to the callback.
@js("setTimeout")
let timeout = (callback, delay, a, b, c) => setTimeout(() => callback(a, b, c), delay)
@js("setInterval")
let interval = (callback, delay, a, b, c) => setInterval(() => callback(a, b, c), delay)
@js(("setImmediate", "queueMicrotask", "process.nextTick"))
let soon = (callback, a, b, c) => setTimeout(() => callback(a, b, c), 0)
@js(("requestAnimationFrame", "requestIdleCallback"))
let frame = (callback, _options) => setTimeout(() => callback(unknownValue()), 16)

@js("timers/promises.setTimeout")
let after = async (delay, value, options) => {
  await pause(delay)
  // A signal among the options may abort the wait.
  Ecma_Calls.mayThrow(options)
  await value
}
