let secret = 1
let decode = _ => secret
let format = _ => secret
open JSON
open Date
Console.log(decode("1")) // leak
Console.log(format(0)) // leak
