// flows: --high secret --low Console.log --sanitizer .clean
type tool
type kit = {clean: string => string, keep: string => string}
@val external tool: tool = "tool"
@send external scrub: (tool, string) => string = "clean"
let secret = "4111"
let kit = {clean: text => String.slice(text, ~start=3), keep: text => text}
Console.log(kit.clean(secret)) // safe
Console.log(kit.keep(secret)) // leak
Console.log(tool->scrub(secret)) // safe
