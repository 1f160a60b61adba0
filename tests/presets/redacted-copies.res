// flows:
type account = {name: string, password: string}
let mask = text => text->String.slice(~start=-2)

let show = (account: account) => {
  Console.log({...account, password: "***"}) // safe
  Console.log({name: account.name, password: mask(account.password)}) // safe
  Console.log({...account, name: ""}) // leak
  Console.log(JSON.stringifyAny(account)) // leak
}

type key = {owner: string, privateKey: string}
@val external load: unit => key = "load"
Console.log(load().owner) // safe
Console.log(load()) // leak

let text = (dict, key) => dict->Dict.get(key)->Option.getOr("")
let read = form => {
  Console.log(form->text("api_key")) // leak
  Console.log(form->text("city")) // safe
}
let write = value => {
  Console.log(Dict.fromArray([("city", value)])) // safe
  let form = Dict.make()
  form->Dict.set("cvv", value)
  Console.log(form) // leak
}
