let secret = 1
@val @scope("localStorage") external save: (string, string) => unit = "setItem"
@val @scope("localStorage") external load: string => Null.t<string> = "getItem"
@val @scope("localStorage") external remove: string => unit = "removeItem"
@val @scope("sessionStorage") external saveForNow: (string, string) => unit = "setItem"
@val @scope("sessionStorage") external loadForNow: string => Null.t<string> = "getItem"
@val @scope("sessionStorage") external clearForNow: unit => unit = "clear"
save("theme", "dark")
save("draft", "text")
saveForNow("step", "pay")
if secret > 1 {
  save("rich", "yes")
  remove("draft")
  clearForNow()
}
Console.log(load("rich")) // leak
Console.log(load("draft")) // leak
Console.log(loadForNow("step")) // leak
Console.log(load("theme")) // safe
