let secret = 1
@set external setCookie: (Dom.document, string) => unit = "cookie"
@val external cookies: string = "document.cookie"
@val external title: string = "document.title"
document->setCookie("pin=" ++ Int.toString(secret))
document->setCookie("theme=dark")
Console.log(cookies) // leak
Console.log(title) // safe
