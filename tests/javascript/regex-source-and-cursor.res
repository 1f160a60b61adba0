// A search moves the cursor of a regular expression, and leaves its source alone.
let secret = 1

let word = /\w+/g
let number = /\d+/g
let line = "x"->String.repeat(secret + 1) ++ " tail"
word->RegExp.exec(line)->ignore
number->RegExp.exec("12 345")->ignore
Console.log(word->RegExp.lastIndex) // leak
Console.log(number->RegExp.lastIndex) // safe
Console.log(word->RegExp.source) // safe
Console.log(word->RegExp.exec("abcdefghijkl")->Option.map(RegExp.Result.fullMatch)) // leak

let letter = /[a-z]/y
letter->RegExp.setLastIndex(secret)
Console.log(letter->RegExp.test("ab12")) // leak
