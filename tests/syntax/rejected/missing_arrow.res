// expected `=>`, found `{`
let f = (~a) {a}
