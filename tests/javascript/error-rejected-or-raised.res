let secret = 1
external raise: JsError.t => 'a = "%raise"
try raise(JsError.make(Int.toString(secret))) catch {
| JsExn(error) =>
  Console.log(error->JsExn.message) // leak
}
Promise.reject(Obj.magic(JsError.make(Int.toString(secret))))
->Promise.catch(async thrown => {
  Console.log(thrown->JsExn.fromException->Option.flatMap(JsExn.message)) // leak
})
->ignore
