// flows:
type app
type response
@module("express") external express: unit => app = "default"
@send external post: (app, string, ({..}, response) => unit) => unit = "post"
@send external redirect: (response, string) => unit = "redirect"
@module("node:child_process") external exec: string => unit = "execSync"
@module("child_process") external execFile: (string, array<string>) => unit = "execFile"
@module("fs") external read: string => string = "readFileSync"
@module("node:fs/promises") external write: (string, string) => unit = "writeFile"
@module("path") external basename: string => string = "basename"

let convert = (incoming, response) => {
  let name: string = incoming["body"]["name"]
  exec("convert " ++ name) // leak
  execFile("convert", [name]) // safe
  exec("sleep " ++ name->Int.fromString->Option.getOr(0)->Int.toString) // safe
  let _ = read("uploads/" ++ name) // leak
  let _ = read("uploads/" ++ basename(name)) // safe
  write("last.txt", name) // safe
  write(name, "") // leak
  response->redirect(name) // leak
}
express()->post("/convert", convert)

type job = {query: string, body: string}
let runJob = (job: job) => exec(job.body ++ job.query) // safe
