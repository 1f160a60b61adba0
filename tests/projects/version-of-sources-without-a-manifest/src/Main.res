let token = "t"
let show = (prefix, text) => {
  Js.log(prefix ++ text) // leak
}
let warn = show("warning: ")
warn(token)
