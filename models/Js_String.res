// `Js.String`, which takes the string last.

let make = String.make
let length = String.length
let get = String.get
let fromCharCode = String.fromCharCode
let trim = String.trim
let toLowerCase = String.toLowerCase
let toUpperCase = String.toUpperCase
let charAt = (index, text) => String.charAt(text, index)
let charCodeAt = (index, text) => String.charCodeAt(text, index)
let concat = (second, first) => first ++ second
let includes = (sought, text) => String.includes(text, sought)
let startsWith = (sought, text) => String.startsWith(text, sought)
let endsWith = (sought, text) => String.endsWith(text, sought)
let indexOf = (sought, text) => String.indexOf(text, sought)
let lastIndexOf = (sought, text) => String.lastIndexOf(text, sought)
let repeat = (count, text) => String.repeat(text, count)
let replace = (sought, replacement, text) => String.replace(text, sought, replacement)
let replaceByRe = replace
let match_ = (pattern, text) => String.match(text, pattern)
let split = (separator, text) => String.split(text, separator)
let splitByRe = split
let slice = (~from, ~to_, text) => Js_String2.slice(text, ~from, ~to_)
let sliceToEnd = (~from, text) => Js_String2.sliceToEnd(text, ~from)
let substr = sliceToEnd
let substring = (~from, ~to_, text) => Js_String2.substring(text, ~from, ~to_)
let substringToEnd = (~from, text) => Js_String2.substringToEnd(text, ~from)
let localeCompare = (second, first) => String.localeCompare(first, second)
let search = (pattern, text) => String.search(text, pattern)
let concatMany = (others, text) => String.concatMany(text, others)
