// expected an expression, found `_`
let a = _
