let secret = 1
type node
@val external document: node = "document"
@send external find: (node, string) => node = "querySelector"
@val @scope("document") external byId: string => node = "getElementById"
@send external setAttribute: (node, string, string) => unit = "setAttribute"
@send external getAttribute: (node, string) => string = "getAttribute"
document->find("#root")->setAttribute("title", Int.toString(secret))
Console.log(byId("root")->getAttribute("title")) // leak
Console.log(document->find("body > div")->getAttribute("title")) // leak
