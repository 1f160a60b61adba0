// expected a child or `</b>`, found the end of the file
let a = <b> c
