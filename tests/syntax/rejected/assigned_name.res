// expected `;` or a new line, found `=`
a = 1
