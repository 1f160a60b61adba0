// flows:
type context
type app
type request = {url: string}
@send external post: (app, string, context => unit) => unit = "post"
@get external body: context => string = "body"
@module("child_process") external exec: string => unit = "exec"
@val @scope("Bun") external serve: {"fetch": request => unit} => unit = "serve"
@val @scope("Deno") external serveDeno: (request => unit) => unit = "serve"
@val @scope("Bun") external file: string => unit = "file"
@module("react-router-dom") external useParams: unit => {"id": string} = "useParams"
@module("next/router") external useRouter: unit => {"query": {"q": string}, "locale": string} = "useRouter"
@module("marked") external marked: string => string = "marked"

let a = app => app->post("/run", context => exec(context->body)) // leak
serve({"fetch": incoming => file(incoming.url)}) // leak
serveDeno(incoming => exec(incoming.url)) // leak
let b = () => <p dangerouslySetInnerHTML={{"__html": marked(useParams()["id"])}} /> // leak
let c = () => <p dangerouslySetInnerHTML={{"__html": useRouter()["query"]["q"]}} /> // leak
let handler = event => exec(event["queryStringParameters"]["name"]) // leak
