// An inline record that is copied twice, or that the caller's code changes.
let secret = 1

type item = Item({source: string, size: int})
let rename = (Item(fields), source) => Item({...fields, source})
let renameTwice = item => item->rename("a")->rename("b")
let Item(renamed) = renameTwice(Item({source: "", size: secret}))
Console.log(renamed.size) // leak
Console.log(renamed.source) // safe
let Item(other) = renameTwice(Item({source: "", size: 0}))
Console.log(other.size) // safe

let showRenamed = item => JSON.stringifyAny(item->rename("a"))
Console.log(showRenamed(Item({source: "", size: secret}))) // leak
Console.log(showRenamed(Item({source: "", size: 0}))) // safe

type counter = Counter({mutable count: int})
let showAfter = change => {
  let counter = Counter({count: 0})
  change(counter)
  JSON.stringifyAny(counter)
}
Console.log(showAfter((Counter(fields)) => fields.count = secret)) // leak
Console.log(showAfter((Counter(fields)) => fields.count = 2)) // safe
