// expected a capitalised name, found `a`
module a = {}
