// flows: --high secret --low shout
let secret = "hunter2"
@val external shout: string => unit = "console.error"
shout("ready") // safe
Console.error(secret) // leak
Console.log(secret) // safe
