// expected `|`, found `A`
switch a {A => 1}
