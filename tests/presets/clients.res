// flows:
type client
@val @scope(("process", "env")) external key: string = "SHOP_API_KEY"
@module("shop") external connect: {"key": string} => client = "connect"
@module("shop") external encode: string => string = "encode"
@send external orders: client => promise<array<string>> = "orders"

let show = async () => Console.log(await connect({"key": key})->orders) // safe
Console.log(encode(key)) // leak

type mailer = {host: string, send: string => promise<string>, close: unit => unit}
@module("mail") external mailer: {"key": string} => mailer = "create"
type settings = {host: string, login: string, reload: unit => unit}
@module("mail") external settings: {"key": string} => settings = "settings"
@new external session: int => mailer = "Session"

let greet = async () => Console.log(await mailer({"key": key}).send("hello")) // safe
Console.log(settings({"key": key}).login) // leak
let ssn = session(3)
Console.log(ssn) // safe
