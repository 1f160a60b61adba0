// this number lacks digits
let a = 1e
