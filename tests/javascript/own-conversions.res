// JavaScript calls a value's own `toJSON` and `toString`.
let secret = 1

type user = {name: string, toJSON: unit => string}
let user = {name: "ann", toJSON: () => `user-${Int.toString(secret)}`}
Console.log(JSON.stringifyAny(user)) // leak
Console.log(JSON.stringifyAny({"owner": user})) // leak
Console.log(user.name) // safe

type price = {currency: string, toString: unit => string}
let price = {currency: "EUR", toString: () => Int.toString(secret) ++ " EUR"}
@send external join: (array<'a>, string) => string = "join"
Console.log(String.make(price)) // leak
Console.log([price]->join(", ")) // leak
Console.log(price.currency) // safe
Console.log(String.make({currency: "USD", toString: () => "free"})) // safe
