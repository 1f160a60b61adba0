let secret = 1
type node
@val @scope("document") external create: string => node = "createElement"
@val @scope("document") external byId: string => node = "getElementById"
@val @scope(("document", "body")) external attach: node => unit = "appendChild"
@send external set: (node, string, string) => unit = "setAttribute"
@get external title: node => string = "title"
let note = create("p")
note->set("id", "note")
note->set("title", Int.toString(secret))
attach(note)
Console.log(byId("note")->title) // leak
