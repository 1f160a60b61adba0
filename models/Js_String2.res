// `Js.String2`.
include String

external slice: (string, ~from: int, ~to_: int) => string = "#String.slice"
external sliceToEnd: (string, ~from: int) => string = "#String.slice"
external substring: (string, ~from: int, ~to_: int) => string = "#String.substring"
external substringToEnd: (string, ~from: int) => string = "#String.substring"
external substr: (string, ~from: int) => string = "#String.slice"
let substrAtMost = (text, ~from, ~length) => substring(substr(text, ~from), ~from=0, ~to_=length)
let match_ = match
let replaceByRe = replaceRegExp
let splitByRe = split
