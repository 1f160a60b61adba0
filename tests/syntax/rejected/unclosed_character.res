// this character has no closing '
let a = '\nb'
