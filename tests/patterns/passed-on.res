// flows: --high secret --low 'send($)'
@val external send: (string, string) => unit = "send"
let secret = "s"
let apply = (action, text) => action(text, "") // leak
apply(send, secret)
send("", secret) // safe
