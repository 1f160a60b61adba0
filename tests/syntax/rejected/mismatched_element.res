// expected `</B.C>`, found `</B>`
let a = <B.C> </B>
