let token = "t"
Console.log(token) // safe
