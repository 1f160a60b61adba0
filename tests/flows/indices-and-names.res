// An index finds no field of a record, and a name no element of an array, whatever a cast says.
let secret = 1
type account = {pin: int}
let account = {pin: secret}
let items: array<int> = Obj.magic(account)
Console.log(items[0]) // safe
Console.log(Array.getUnsafe(items, 0)) // safe
let fields: account = Obj.magic([secret])
Console.log(fields.pin) // safe
let pair: array<int> = Obj.magic((secret, 2))
Console.log(pair[0]) // leak
let numbered: array<int> = Obj.magic({"0": secret})
Console.log(numbered[0]) // leak
let byText: dict<int> = Obj.magic([secret])
Console.log(Dict.get(byText, "0")) // leak
Console.log(Dict.valuesToArray(Obj.magic(account))) // leak
