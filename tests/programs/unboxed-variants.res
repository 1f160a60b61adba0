@unboxed
type rec value =
  | Text(string)
  | Number(float)
  | Flag(bool)
  | Many(array<value>)
  | Compute(unit => value)
  | @as(null) Missing

let rec describe = value =>
  switch value {
  | Text(text) => `"${text}"`
  | Number(0.) => "zero"
  | Number(number) => Float.toString(number)
  | Flag(flag) => flag ? "on" : "off"
  | Many(values) => values->Array.map(describe)->Array.join("+")
  | Compute(compute) => describe(compute())
  | Missing => "?"
  }
let values = Many([Text("a"), Number(0.), Number(1.5), Flag(true), Missing])
Console.log(describe(Many([values, Compute(() => Text("late"))])))
Console.log(values)

@unboxed type id = Id(int)
let Id(number) = Id(7)
Console.log2(Id(3), number)
