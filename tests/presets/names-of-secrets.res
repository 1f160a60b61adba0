// flows:
type session = {user: string, token: string}
type lexeme = {token: string, line: int}
@val @scope("localStorage") external save: (string, string) => unit = "setItem"
@val @scope("localStorage") external load: string => Nullable.t<string> = "getItem"
@val external env: dict<string> = "process.env"

let remember = (session: session) => {
  save("user", session.user) // safe
  save("session", session.token) // leak
}
let show = (lexeme: lexeme) => Console.log(lexeme.token) // safe
let page = reply => Console.log(reply["nextPageToken"]) // safe
let bot = settings => Console.log(settings["botToken"]) // leak
let rotate = keys => Console.log(keys["signingKey"]) // leak
let sort = keys => Console.log(keys["sortKey"]) // safe
let connect = settings => Console.log(settings["connectionString"]) // leak
Console.log(load("access_token")) // leak
Console.log(load("theme")) // safe
Console.log(env->Dict.get("DB_PASS")) // leak
Console.log(env->Dict.get("REDIS_URL")) // leak
Console.log(env->Dict.get("CACHE_KEY")) // safe
Console.log(env->Dict.get("PASSWORD_MIN_LENGTH")) // safe
Console.log(env->Dict.get("NODE_ENV")) // safe
let change = (~newPassword) => Console.log(newPassword) // leak
let check = (~passwordHint) => Console.log(passwordHint) // safe
