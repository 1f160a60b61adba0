// expected `,` or `)`, found the end of the file
f(a
