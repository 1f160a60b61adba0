// The outside may call what a file exports, in any order. Only it runs these lines, so Node cannot
// confirm their marks.
let secret = 1
let early = ref(0)
let readEarly = () => Console.log(early.contents) // leak
early := secret

let late = ref(0)
let readLate = () => Console.log(late.contents) // leak
let writeLate = () => late := secret

let cleared = ref(secret)
let readCleared = () => Console.log(cleared.contents) // safe
cleared := 0

let nested = {"log": () => Console.log(secret)} // leak
let curried = () => () => Console.log(secret) // leak
let handed = argument => {
  argument["value"] = secret
  Console.log(argument["value"]) // leak
}

// Whether the outside can call a function at all.
let chosen = secret > 0 ? () => Console.log("chosen") : () => () // leak
let within = secret > 0 ? {"log": () => Console.log("within")} : {"log": () => ()} // leak
let part = {
  let log = () => Console.log("part") // leak
  {"log": secret > 0 ? log : () => ()}
}
let stored = ref(() => ())
let _ = {
  let log = () => Console.log("stored") // leak
  if secret > 0 {
    stored := log
  }
}

let changed = ref(0)
let give = (take: ref<int> => unit) => take(changed)
let store = (slot: {..}) => slot["set"](() => changed, secret)
let readChanged = () => Console.log(changed.contents) // leak
