// What JavaScript throws, which ReScript catches inside the exception `JsExn`.

let message = error => error["message"]
let name = error => error["name"]
let stack = error => error["stack"]
let fileName = error => error["fileName"]
let anyToExnInternal = Primitives.cast
let fromException = thrown =>
  switch thrown {
  | JsExn(error) => Some(error)
  | _ => None
  }
let throw = error => throw(JsExn(error))
