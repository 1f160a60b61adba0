type options = {host: string, port?: int, secure?: bool}
type empty = {}

let describe = options =>
  switch options {
  | {port: 80} => "web"
  | {port, secure: true} => "secure " ++ Int.toString(port)
  | {port: ?None} => "default"
  | {?port} => port->Option.mapOr("", Int.toString(_))
  }

let plain = {host: "a"}
let port = Some(8080)
let custom = {host: "b", ?port}
Console.log2(plain, custom)
Console.log2(plain.port, custom.port)
let all = [plain, custom, {...plain, port: 80}, {...custom, secure: true}, {...custom, port: ?None}]
Console.log(all->Array.map(describe))
let nothing: empty = {}
Console.log(nothing)
