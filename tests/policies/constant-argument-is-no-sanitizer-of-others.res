// flows: --high secret --low Console.log --sanitizer redact
let secret = "hunter2"
@module("text") external redact: (string, @as("all") _) => string = "mask"
@module("text") external mask: (string, string) => string = "mask"
Console.log(redact(secret)) // safe
Console.log(mask(secret, "none")) // leak
