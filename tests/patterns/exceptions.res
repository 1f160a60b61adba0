// flows: --high '.*Token' --high '!.csrf*' --low Console.log
let tokens = {"userToken": "a", "csrfToken": "b"}
Console.log(tokens["userToken"]) // leak
Console.log(tokens["csrfToken"]) // safe
