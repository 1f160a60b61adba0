// expected an element, as an array pattern takes no spread, found `...`
let [a, ...b] = c
