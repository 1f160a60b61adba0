let secret = 1
let history = [1, 2, 3, 4]
Obj.magic(history)["length"] = secret
Console.log(history) // leak
let grown = []
@set external resize: (array<int>, int) => unit = "length"
grown->resize(secret)
Console.log(grown->Array.length) // leak
