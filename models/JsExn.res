// What JavaScript throws, which ReScript catches inside the exception `JsExn`.

// A cast can bring an error here that is still wrapped.
let unwrapped = error =>
  switch error {
  | JsExn(inner) => inner
  | _ => error
  }

let message = error => unwrapped(error)["message"]
let name = error => unwrapped(error)["name"]
let stack = error => unwrapped(error)["stack"]
let fileName = error => unwrapped(error)["fileName"]

// What a handler gets for a value of any type. An error has a name, and an exception has none.
let anyToExnInternal = thrown =>
  switch thrown {
  | JSON.Object(_) if Option.isNone(thrown["name"]) => thrown
  | _ => JsExn(thrown)
  }

let fromException = thrown =>
  switch thrown {
  | JsExn(error) => Some(error)
  | _ => None
  }
let throw = error => throw(anyToExnInternal(error))

let ignore = _ => ()

@@internal("unwrapped")
