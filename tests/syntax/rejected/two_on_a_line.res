// expected `;` or a new line, found the keyword `let`
let a = 1 let b = 2
