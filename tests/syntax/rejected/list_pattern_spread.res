// expected `}` after the rest of the list, found `b`
let list{...a, b} = c
