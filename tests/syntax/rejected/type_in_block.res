// this is allowed only at the top level of a file or a module
let a = {type t; 1}
