type named = {"name": string}
type person = {...named, "address": {"city": string}, "greet": string => string}

let person: person = {
  "name": "Ada",
  "address": {"city": "Aalborg"},
  "greet": other => "Hello, " ++ other,
}
let nameOf = (anything: {.."name": string}) => anything["name"]
Console.log3(nameOf(person), nameOf({"name": "Ben", "age": 3}), person["address"]["city"])
Console.log(person["greet"]("Cy"))
Console.log(person)
Console.log(Object.keysToArray({"a": 1, "b-c": 2}))

type counter = {@set "count": int}
let counter: counter = Obj.magic({"count": 0})
counter["count"] = counter["count"] + 1
Console.log(counter)
Console.log(Object.assign({"a": 1}, {"b": 2}))
