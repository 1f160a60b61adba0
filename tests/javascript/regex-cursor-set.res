let secret = 1
let digit = /\d/g
digit->RegExp.setLastIndex(secret)
Console.log(digit->RegExp.exec("0123456789")) // leak
