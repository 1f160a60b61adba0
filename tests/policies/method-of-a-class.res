// flows: --high secret --low pg.Pool.prototype.query
let secret = "hunter2"
type pool
type cache
@module("pg") @new external connect: unit => pool = "Pool"
@module("cache") @new external remember: unit => cache = "Cache"
@send external ask: (pool, string) => unit = "query"
@send external look: (cache, string) => unit = "query"
connect()->ask(secret) // leak
remember()->look(secret) // safe
