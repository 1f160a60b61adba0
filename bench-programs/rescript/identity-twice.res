// From the paper's conclusion: one function, called twice.
let x = y => y
Console.log(x(x(1)))
