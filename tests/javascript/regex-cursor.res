let secret = 1
let word = RegExp.fromString("a", ~flags="g")
let _ = word->RegExp.exec(secret > 1 ? "a" : "b")
Console.log(word->RegExp.test("a")) // leak
let plain = RegExp.fromString("a")
let _ = plain->RegExp.exec(secret > 1 ? "a" : "b")
Console.log(plain->RegExp.test("a")) // safe
