// expected `:`, found `=`
let a = 1
