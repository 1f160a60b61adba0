let trace = []
let seen = (name, result) => {
  trace->Array.push(name)
  result
}
Console.log(seen("a", false) && seen("b", true) || seen("c", true) && !seen("d", false))
Console.log(seen("e", true) || seen("f", true))
Console.log(trace)

let grade = score =>
  if score >= 90 {
    "top"
  } else if score >= 50 {
    "pass"
  } else {
    "fail"
  }
let sign = number => number < 0 ? "-" : number == 0 ? "0" : "+"
Console.log2([95, 60, 10]->Array.map(grade), [-4, 0, 4]->Array.map(sign))

let nothing = if Array.length(trace) > 10 {
  Console.log("never")
}
Console.log(nothing)
