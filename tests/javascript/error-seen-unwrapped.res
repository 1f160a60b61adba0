let secret = 1
let fail = async () => JsError.throwWithMessage(Int.toString(secret))
fail()
->Js.Promise2.catch(async error => {
  Console.log(Obj.magic(error)["message"]) // leak
  Console.log(Obj.magic(error)["name"]) // safe
})
->ignore
