let token = "t"
Js.log("ready") // safe
