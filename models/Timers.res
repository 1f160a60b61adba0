// A timer is a reference that says whether it is still wanted.
open Primitives

let fireOnce = async (timer, callback, delay) => {
  await pause(delay)
  if timer.contents {
    callback()
  }
}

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

let setInterval = (callback, delay) => {
  let timer = ref(true)
  let _ = fireRepeatedly(timer, callback, delay)
  timer
}

let clearTimeout = timer => timer := false
let clearInterval = clearTimeout
