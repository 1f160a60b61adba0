// expected `|`, found `}`
switch a {}
