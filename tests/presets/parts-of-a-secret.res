// flows:
type field = {label: string, value: string}
type login = {password: string}
@val external decode: string => {"key": string} = "JSON.parse"

let show = (~password: field) => {
  Console.log(password.label) // safe
  Console.log(password) // leak
}
let unwrap = (~apiKey) => apiKey->Option.forEach(key => Console.log(key)) // leak
let cut = (login: login) => Console.log(login.password->String.split(":")->Array.get(1)) // leak
let parse = (~secret) => Console.log(decode(secret)["key"]) // leak
