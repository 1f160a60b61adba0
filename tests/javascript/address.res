let secret = 1
@val @scope("history") external push: (int, string, string) => unit = "pushState"
@val @scope("location") external search: string = "search"
@val @scope("location") external host: string = "host"
push(0, "", "?pin=" ++ Int.toString(secret))
Console.log(search) // leak
Console.log(host) // safe
