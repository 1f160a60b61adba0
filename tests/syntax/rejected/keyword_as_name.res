// expected a pattern, found the keyword `type`
let type = 1
