// flows: --high .token --low Console.log
type session = {id: int, token: string}
type reply = {session: session, status: int}
@module("api") external sessions: unit => array<session> = "list"
@module("api") external login: unit => reply = "login"
let hasToken = session => session.token != ""
Console.log(sessions()) // leak
Console.log(login()) // leak
Console.log(login().status) // safe
