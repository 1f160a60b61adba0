let secret = 1
type response
@val external post: (string, {"method": string, "body": string}) => promise<response> = "fetch"
@send external text: response => promise<string> = "text"
let send = async () => {
  let body = Int.toString(secret)
  let reply = await post("data:text/plain,saved", {"method": "POST", "body": body})
  Console.log(await text(reply)) // safe
  Console.log(body) // leak
}
send()->ignore
