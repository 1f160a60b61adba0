// flows: --high secret --low Console.log --sanitizer mask
@val external isDebug: bool = "DEBUG"
@module("kit") external pad: string => string = "pad"
let secret = "4111"
let mask = text => String.slice(text, ~start=3)
Console.log((isDebug ? pad : mask)(secret)) // leak
let apply = (format, text) => format(text)
Console.log(apply(String.trim, secret)) // leak
Console.log(apply(mask, secret)) // safe
