// this regular expression has no closing /
let a = /b
