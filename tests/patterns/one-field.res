// flows: --high secret --low 'request($.url)'
type options = {url: string, body: string}
@val external request: options => unit = "request"
let secret = "s"

request({url: "/", body: secret}) // safe
request({url: secret, body: ""}) // leak
let options = {url: "/", body: secret}
request(options) // safe
let make = (url, body) => {url, body}
request(make(secret, "")) // leak
request(make("/", secret)) // safe
request({...make(secret, ""), body: ""}) // leak
