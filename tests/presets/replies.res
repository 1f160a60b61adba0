// flows:
type login = {name: string, password: string}
@module("axios") @scope("default") external post: (string, {..}) => promise<{"status": int}> = "post"
@module("bcrypt") external compare: (string, string) => promise<bool> = "compare"
@module("jsonwebtoken") external verify: (string, string) => {"sub": string} = "verify"

let signIn = async (login: login) => {
  let reply = await post("/login", {"password": login.password})
  Console.log(reply["status"]) // safe
  let _ = post("/login?password=" ++ login.password, {"name": login.name}) // leak
  Console.log(await compare(login.password, "stored")) // safe
}
let subject = (token, secret) => Console.log(verify(token, secret)["sub"]) // safe
let ask = async (client, apiKey) => Console.log(await client["fetcher"]({"key": apiKey})) // safe
