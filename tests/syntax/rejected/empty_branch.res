// expected an expression, found `}`
if a {}
