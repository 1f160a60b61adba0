// expected an expression, found the end of the file
let a = 1 +
