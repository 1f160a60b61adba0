let secret = 1
let text = Int.toString(secret)
type headers
@send external get: (headers, string) => Null.t<string> = "get"
type request = {url: string, method: string, headers: headers}
@new external request: (string, {..}) => request = "Request"
let prepared = request("https://example.com/", {"method": "PUT", "headers": {"x-key": text}})
Console.log(prepared.headers->get("x-key")) // leak
Console.log(prepared.method) // safe
Console.log(prepared.url) // safe
type response = {status: int, ok: bool}
@new external response: (string, {..}) => response = "Response"
@send external body: response => promise<string> = "text"
let cached = response(text, {"status": 201})
Console.log(cached.status) // safe
type file = {name: string, size: int}
@new external file: (array<string>, string) => file = "File"
let report = file(["x"->String.repeat(secret)], "report.txt")
Console.log(report.size) // leak
Console.log(report.name) // safe
Console.log(file([], text).name) // leak
@new external domException: (string, string) => JsExn.t = "DOMException"
Console.log(domException(text, "AbortError")->JsExn.message) // leak
Console.log(domException(text, "AbortError")->JsExn.name) // safe
Console.log(domException("failed", text)->JsExn.name) // leak
Console.log(await cached->body) // leak
Console.log(request(`https://example.com/${text}`, Object.make()).url) // leak
Console.log(response("", {"status": 298 + secret}).ok) // leak
