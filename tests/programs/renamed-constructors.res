type level = | @as("low") Low | @as("high") High
type code = | @as(200) Success | @as(404) Absent

let opposite = level =>
  switch level {
  | Low => High
  | High => Low
  }
Console.log2(opposite(Low), opposite(High))
Console.log((High :> string)->String.toUpperCase)
Console.log2((Absent :> int) - (Success :> int), [Success, Absent])
