// expected `catch`, found `with`
try a with {| _ => b}
