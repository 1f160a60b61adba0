let secret = 1
let text = Int.toString(secret)
type node
@val @scope("document") external create: string => node = "createElement"
@val @scope("document") external find: string => node = "querySelector"
@val @scope("document") external body: node = "body"
@send external appendChild: (node, node) => unit = "appendChild"
@set external setText: (node, string) => unit = "textContent"
@set external setHtml: (node, string) => unit = "innerHTML"
@get external textOf: node => string = "textContent"
let note = create("p")
body->appendChild(note)
note->setText(text)
Console.log(body->textOf) // leak
Console.log(find("p")->textOf) // leak
