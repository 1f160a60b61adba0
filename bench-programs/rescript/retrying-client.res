// A client that retries a flaky service and decodes its JSON answers.
type user = {name: string, age: int}
exception Unavailable(int)

let wait = delay => Promise.make((resolve, _) => setTimeout(() => resolve(), delay)->ignore)

let requests = ref(0)
let service = async path => {
  requests := requests.contents + 1
  await wait(1)
  switch path {
  | _ if requests.contents % 3 != 0 => throw(Unavailable(503))
  | "/users/1" => `{"name": "Ada", "age": 36}`
  | _ => `{"error": "no such user"}`
  }
}

let rec withRetries = async (attempts, action) =>
  try Ok(await action()) catch {
  | Unavailable(status) if attempts > 1 =>
    Console.log2("retrying after", status)
    await withRetries(attempts - 1, action)
  | Unavailable(status) => Error(`gave up after ${Int.toString(status)}`)
  }

let decodeUser = text =>
  switch JSON.parseOrThrow(text) {
  | Object(dict{"name": JSON.String(name), "age": Number(age)}) => Ok({name, age: Float.toInt(age)})
  | Object(dict{"error": JSON.String(reason)}) => Error(reason)
  | _ => Error("malformed answer")
  }

let showUser = async (id, ~attempts) => {
  let answer = await withRetries(attempts, () => service(`/users/${Int.toString(id)}`))
  switch answer->Result.flatMap(decodeUser) {
  | Ok(user) => Console.log(user)
  | Error(reason) => Console.log(reason)
  }
}

let main = async () => {
  await showUser(1, ~attempts=3)
  await showUser(2, ~attempts=3)
  await showUser(1, ~attempts=2)
  Console.log2("requests:", requests.contents)
}
main()->ignore
