// flows: --high .password --low Console.log
@val external fields: unit => dict<string> = "readForm"
Console.log(fields()->Dict.get("password")) // leak
Console.log(fields()->Js.Dict.unsafeGet("password")) // leak
Console.log(fields()->Dict.get("name")) // safe
