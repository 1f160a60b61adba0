let date = /(\d{4})-(\d\d)(-\d\d)?/
Console.log3(date, date->RegExp.test("in 2024-05"), date->RegExp.test("never"))
switch date->RegExp.exec("from 2024-05 on") {
| Some(result) => Console.log2(result->RegExp.Result.fullMatch, result->RegExp.Result.matches)
| None => ()
}
Console.log("2024-05"->String.replaceRegExp(date, "$2/$1"))
Console.log("Banana"->String.replaceRegExp(/[ab]/gi, "_"))
Console.log("a1b22c"->String.splitByRegExp(/\d+/))
Console.log2("a1b22"->String.match(/\d+/g), "abc"->String.match(/\d/))
Console.log2("path/to"->String.search(/[/]t/), /a(?=b)/->RegExp.test("ac"))
Console.log(RegExp.fromString("^h", ~flags="i")->RegExp.test("Hello"))
let (width, height) = (12, 3)
Console.log(width / height / 2)
