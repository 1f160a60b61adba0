let secret = 1
let withDefault = (~value=secret, ()) => value
Console.log(withDefault()) // leak
let isGiven = (~value=?, ()) => value->Option.isSome
Console.log(isGiven(~value=1, ())) // safe
Console.log(isGiven(~value=?secret > 1 ? Some(0) : None, ())) // leak
let defaulted = ref(false)
let noteDefault = () => {
  defaulted := true
  0
}
let noting = (~value=noteDefault(), ()) => value
noting(~value=?secret > 1 ? Some(0) : None, ())->ignore
Console.log(defaulted.contents) // leak
let second = (~first as _, ~second, _) => second
let ignoring = second(~first=secret, ...)
Console.log(ignoring(~second=2, secret)) // safe
let keeping = second(~second=secret, ...)
Console.log(keeping(~first=2, 3)) // leak
let store = (cell, value) => cell := value
let (high, low) = (ref(0), ref(0))
let storeHigh = store(high, ...)
let storeLow = store(low, ...)
storeHigh(secret)
storeLow(4)
Console.log(high.contents) // leak
Console.log(low.contents) // safe
