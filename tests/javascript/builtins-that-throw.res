let secret = 1
let attempt = work =>
  try {
    work()
    "done"
  } catch {
  | _ => "failed"
  }
Console.log(attempt(() => "a"->String.repeat(1 - secret)->ignore)) // leak
Console.log(attempt(() => 1.5->Float.toFixed(~digits=secret * 40)->ignore)) // leak
Console.log(attempt(() => Date.fromString(secret > 1 ? "x" : "2020")->Date.toISOString->ignore)) // leak
Console.log(attempt(() => Int.toString(secret)->String.trim->ignore)) // safe
