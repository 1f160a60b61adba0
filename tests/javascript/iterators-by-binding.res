// Iterators that are asynchronous, or come from the program's own bindings.
let secret = 1

let countFrom = ref(secret)
let left = ref(2)
let tickets = AsyncIterator.make(async () => {
  left := left.contents - 1
  countFrom := countFrom.contents + 1
  left.contents < 0 ? AsyncIterator.done() : AsyncIterator.value(countFrom.contents)
})
await tickets->AsyncIterator.forEach(ticket => {
  Console.log(ticket) // leak
})
let names = AsyncIterator.make(async () => AsyncIterator.value("ann"))
Console.log((await names->AsyncIterator.next).value) // safe

@send external entries: array<'a> => Iterator.t<(int, 'a)> = "entries"
@send external matchAll: (string, RegExp.t) => Iterator.t<array<string>> = "matchAll"
Console.log([secret, 4]->entries->Iterator.toArrayWithMapper(((_, v)) => v)) // leak
Console.log([secret, 4]->entries->Iterator.toArrayWithMapper(((i, _)) => i)) // safe
Console.log(`a${Int.toString(secret)}`->matchAll(/\d/g)->Iterator.toArrayWithMapper(m => m[0])) // leak
