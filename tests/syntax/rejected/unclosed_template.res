// this template has no closing `
let a = `b ${c}
