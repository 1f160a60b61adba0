let secret = 1
type row = {@as("row_data") data: int}
@val @scope("window") external listen: (string, {..} => unit) => unit = "addEventListener"
@val @scope("window") external post: (int, string) => unit = "postMessage"
listen("message", message => {
  Console.log(message["data"]) // leak
})
post(secret, "*")
