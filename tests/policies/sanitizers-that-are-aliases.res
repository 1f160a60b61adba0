// flows: --high secret --low Console.log --sanitizer size --sanitizer shown
let secret = "4111"
let size = String.length
let same = text => text
let shown = same
Console.log(size(secret)) // safe
Console.log(String.length(secret)) // leak
Console.log(shown(secret)) // safe
Console.log(same(secret)) // leak
