// flows: --high secret --low Console.warn
let secret = "hunter2"
@val @scope("console") external complain: (string, string) => unit = "warn"
@val external console: {..} = "console"
complain("pin", secret) // leak
Js.Console.warn2("pin", secret) // leak
Js.log(secret) // safe
let _ = console["warn"](secret) // leak
