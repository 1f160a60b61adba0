Js.log(Config.token) // leak
