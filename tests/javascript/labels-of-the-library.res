let secret = 1
Console.log("abcdefgh"->String.slice(~start=0, ~end=secret)) // leak
Console.log(Int.toString(100, ~radix=secret + 2)) // leak
Console.log(Float.toFixed(1.5, ~digits=secret)) // leak
