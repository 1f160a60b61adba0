// flows: --high secret --low Console.log
let secret = "10px"
let style = ReactDOM.Style.make(~color="red", ~width=secret, ())
Console.log(Obj.magic(style)["color"]) // safe
Console.log(style) // leak
let make = ReactDOM.Style.make
Console.log(make(~width=secret, ())) // leak
