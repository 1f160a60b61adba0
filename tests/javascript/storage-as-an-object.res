let secret = 1
@val external page: {..} = "window"
let _ = page["sessionStorage"]["setItem"]("pin", Int.toString(secret))
Console.log(Dom.Storage.getItem("pin", Dom.Storage.sessionStorage)) // leak
Console.log(Dom.Storage.getItem("pin", Dom.Storage.localStorage)) // safe
