// expected the second element of a tuple, found `)`
let a = (b,)
