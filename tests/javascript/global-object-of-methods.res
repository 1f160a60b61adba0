let secret = 1
@val @scope("api") external report: int => unit = "report"
let log = (value: int) => {
  Console.log(value) // leak
}
globalThis["api"] = {"report": log}
report(secret)
