// flows:
type app
type request
type response
type db
@module("express") external router: unit => app = "Router"
@send external get: (app, string, (request, response) => promise<unit>) => unit = "get"
@send external use: (app, (request, response, unit => unit) => unit) => unit = "use"
@get external params: request => dict<string> = "params"
@get external headers: request => dict<string> = "headers"
@send external json: (response, 'a) => unit = "json"
@send external sendFile: (response, string) => unit = "sendFile"
@module("better-sqlite3") @new external connect: string => db = "default"
@send external exec: (db, string) => unit = "exec"
@send external all: (db, string, array<string>) => unit = "all"
@send external matches: (RegExp.t, string) => unit = "exec"
@module("path") @variadic external join: array<string> => string = "join"
@module("child_process") external spawn: (string, array<string>) => unit = "spawn"
@module("child_process") external execFile: (string, array<string>) => unit = "execFile"
@module("child_process") external exec_: string => unit = "exec"
@module("fs") external unlink: string => unit = "unlinkSync"

let db = connect("shop.db")
router()->get("/files/:name", async (incoming, response) => {
  let name = incoming->params->Dict.getUnsafe("name")
  response->json({"name": name}) // safe
  response->sendFile(join(["files", name])) // leak
  db->exec(`delete from files where name = '${name}'`) // leak
  db->all(`select * from files where name = '${name}'`, []) // leak
  db->all("select * from files where name = ?", [name]) // safe
  /a/->matches(name) // safe
  spawn("ls", [name]) // safe
  spawn("sh", ["-c", "ls " ++ name]) // leak
  unlink(name) // leak
  Console.log(name) // safe
  Console.log(incoming->headers->Dict.get("authorization")) // leak
  Console.log(incoming->headers->Dict.get("accept")) // safe
})
router()->use((incoming, _, _) => exec_(incoming->headers->Dict.getUnsafe("x-job"))) // leak
