Js.log(Config.token) // safe
