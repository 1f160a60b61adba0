// expected `,` or `]`, found `)`
let a = [b)
