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
let splitByReAtMost = split
let castToArrayLike = Array.fromString
let anchor = (text, name) => `<a name="${name}">${text}</a>`
let link = (text, address) => `<a href="${address}">${text}</a>`
let unsafeReplaceBy0 = (text, pattern, replace) =>
  replaceBy(text, pattern, (match, part) => replace(match, part, part, part, part, text))
let unsafeReplaceBy1 = unsafeReplaceBy0
let unsafeReplaceBy2 = unsafeReplaceBy0
let unsafeReplaceBy3 = unsafeReplaceBy0
