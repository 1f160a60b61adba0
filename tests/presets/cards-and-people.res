// flows:
type card = {brand: string, @as("card_number") number: string, cvc: string}
type person = {name: string, dateOfBirth: string}
@module("@sentry/browser") external setContext: (string, 'a) => unit = "setContext"

let pay = (card: card, person: person) => {
  Console.info(card.brand) // safe
  Console.info(`paying with ${card.number}`) // leak
  setContext("card", {"code": card.cvc}) // leak
  setContext("person", {"name": person.name}) // safe
  setContext("person", {"born": person.dateOfBirth}) // leak
}
let signIn = (~user, ~password) => {
  Console.log(user) // safe
  Console.log(password) // leak
}
let read = form => Console.log(form->Dict.get("ssn")) // leak
let label = labels => Console.log(labels["phone"]) // safe
