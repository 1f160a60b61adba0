let token = "t"
Console.log(token) // leak
