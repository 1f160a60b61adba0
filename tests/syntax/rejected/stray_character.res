// unexpected character `§`
let a = b § c
