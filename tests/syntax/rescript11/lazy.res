let a = lazy {f()}
let b = lazy c
let lazy d = a
let lazy (e, f) = b
let list = lazy [1, 2]
let negation = lazy !flag
