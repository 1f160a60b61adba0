// Where a constant is the target of a merge, the first argument is a source.
let secret = 1
type profile = {name: string, score: int}
@val external merge: (@as(json`{}`) _, profile, {..}) => profile = "Object.assign"
let template = {name: "guest", score: 0}
let guest = merge(template, {"score": secret})
Console.log(guest.score) // leak
Console.log(template.score) // safe
