// Characters, which are their codes.

external code: char => int = "#scalar"
external chr: int => char = "#scalar"
external unsafe_chr: int => char = "#scalar"
let compare = (first, second) => first - second
let equal = (first, second) => first == second
let lowercase_ascii = code => code >= 65 && code <= 90 ? code + 32 : code
let uppercase_ascii = code => code >= 97 && code <= 122 ? code - 32 : code
let lowercase = lowercase_ascii
let uppercase = uppercase_ascii
external escaped: char => string = "#uncomputed"
