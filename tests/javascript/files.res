let secret = 1
@module("node:os") external tmpdir: unit => string = "tmpdir"
@module("node:fs") external makeFolder: string => string = "mkdtempSync"
@module("node:fs") external write: (string, string) => unit = "writeFileSync"
@module("node:fs") external read: (string, string) => string = "readFileSync"
@module("node:fs") external rename: (string, string) => unit = "renameSync"
@module("node:fs") external remove: (string, {..}) => unit = "rmSync"
@module("node:fs/promises") external readLater: (string, string) => promise<string> = "readFile"
let folder = makeFolder(tmpdir() ++ "/flowlog-")
write(folder ++ "/a", Int.toString(secret))
Console.log(read(folder ++ "/a", "utf8")) // leak
rename(folder ++ "/a", folder ++ "/b")
Console.log(await readLater(folder ++ "/b", "utf8")) // leak
remove(folder, {"recursive": true})
