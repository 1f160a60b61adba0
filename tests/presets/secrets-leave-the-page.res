// flows:
type session = {user: string, accessToken: string, showPassword: bool}
@val external fetch: (string, {..}) => unit = "fetch"
@val @scope("localStorage") external save: (string, string) => unit = "setItem"
@module("mixpanel-browser") @scope("default") external track: (string, {..}) => unit = "track"
@val external env: dict<string> = "process.env"
type logger
@module("pino") external pino: unit => logger = "default"
@send external info: (logger, 'a) => unit = "info"
@val external isStrong: string => bool = "isStrong"

let mask = text => text->String.slice(~start=-4)
let start = (session: session) => {
  fetch("/orders?token=" ++ session.accessToken, {"method": "GET"}) // leak
  fetch("/orders", {"headers": {"Authorization": session.accessToken}}) // safe
  save("user", session.user) // safe
  save("token", session.accessToken) // leak
  track("start", {"user": session.user}) // safe
  track("start", {"token": session.accessToken}) // leak
  pino()->info({"token": session.accessToken}) // leak
  Console.log(session.showPassword) // safe
  Console.log(mask(session.accessToken)) // safe
  Console.log(session.accessToken->String.length) // safe
  Console.log(session.accessToken == "" ? "missing" : "present") // safe
  Console.log(isStrong(session.accessToken)) // safe
}
Console.log(env->Dict.get("GITHUB_TOKEN")) // leak
Console.log(env->Dict.get("NEXT_PUBLIC_MAP_KEY")) // safe
Console.log(env->Dict.get("PORT")) // safe
