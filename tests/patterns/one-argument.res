// flows: --high secret --low '.query($)' --low 'send(_,~to=$)' --low '.setAttribute("href",$)' --low 'print(_,...$)'
type pool
@val external pool: pool = "pool"
@send external ask: (pool, ~text: string, ~values: array<string>) => unit = "query"
@send external set: (pool, string, string) => unit = "setAttribute"
@send external setLink: (pool, @as("href") _, string) => unit = "setAttribute"
let send = (_body, ~to as _: string, ~subject as _: string) => ()
let print = (_, _, _) => ()
let secret = "s"

pool->ask(~values=[secret], ~text="select 1") // safe
pool->ask(~values=[], ~text=secret) // leak
let alias = ask
pool->alias(~text="select 1", ~values=[secret]) // safe
pool->alias(~text=secret, ~values=[]) // leak
send(secret, ~subject=secret, ~to="a") // safe
send("a", ~subject="a", ~to=secret) // leak
pool->set("title", secret) // safe
pool->set("href", secret) // leak
pool->setLink(secret) // leak
print(secret, 1, 2) // safe
print(1, 2, secret) // leak
