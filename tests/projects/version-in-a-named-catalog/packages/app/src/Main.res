let token = "t"
let _ = List.map(item => {
  Js.log(item) // leak
}, list{token})
