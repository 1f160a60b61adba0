// A record's fields are printed in the order of its type, however they were written.
type box = {width: int, height: int, depth: int}
let box = {depth: 3, width: 1, height: 2}
Console.log(box)
Console.log({...box, depth: 30, width: 10})
Console.log(JSON.stringifyAny(box))
