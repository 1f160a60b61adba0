// this string has no closing "
let a = "b
