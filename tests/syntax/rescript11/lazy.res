let a = lazy {f()}
let b = lazy c
let lazy d = a
let lazy (e, f) = b
