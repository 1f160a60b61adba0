// flows:
type client
@val @scope(("process", "env")) external key: string = "SHOP_API_KEY"
@module("shop") external connect: {"key": string} => client = "connect"
@module("shop") external encode: string => string = "encode"
@send external orders: client => promise<array<string>> = "orders"

let show = async () => Console.log(await connect({"key": key})->orders) // safe
Console.log(encode(key)) // leak
