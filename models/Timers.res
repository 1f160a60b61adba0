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

let setInterval = (callback, _) => {
  let timer = ref(true)
  handOut(() =>
    if timer.contents {
      callback()
    }
  )
  timer
}

let clearTimeout = timer => timer := false
let clearInterval = clearTimeout
