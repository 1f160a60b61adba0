// flows: --high document.location.hash --low window.fetch --low node:fs.writeFileSync
@val @scope("location") external hash: string = "hash"
@val @scope("location") external host: string = "host"
@val external fetch: string => promise<unit> = "fetch"
@module("fs") external save: (string, string) => unit = "writeFileSync"
fetch(hash)->ignore // leak
save("address", hash) // leak
fetch(host)->ignore // safe
