// Pairs.

let first = fst
let second = snd
