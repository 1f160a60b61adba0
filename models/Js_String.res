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
let castToArrayLike = Js_String2.castToArrayLike
let fromCharCodeMany = Js_String2.fromCharCodeMany
let fromCodePoint = Js_String2.fromCodePoint
let fromCodePointMany = Js_String2.fromCodePointMany
let normalize = Js_String2.normalize
let toLocaleLowerCase = Js_String2.toLocaleLowerCase
let toLocaleUpperCase = Js_String2.toLocaleUpperCase
let substrAtMost = Js_String2.substrAtMost
let anchor = (name, text) => Js_String2.anchor(text, name)
let link = (address, text) => Js_String2.link(text, address)
let codePointAt = (index, text) => Js_String2.codePointAt(text, index)
let normalizeByForm = (form, text) => Js_String2.normalizeByForm(text, form)
let endsWithFrom = (sought, index, text) => Js_String2.endsWithFrom(text, sought, index)
let includesFrom = (sought, index, text) => Js_String2.includesFrom(text, sought, index)
let indexOfFrom = (sought, index, text) => Js_String2.indexOfFrom(text, sought, index)
let lastIndexOfFrom = (sought, index, text) => Js_String2.lastIndexOfFrom(text, sought, index)
let startsWithFrom = (sought, index, text) => Js_String2.startsWithFrom(text, sought, index)
let splitAtMost = (separator, ~limit, text) => Js_String2.splitAtMost(text, separator, ~limit)
let unsafeReplaceBy0 = (pattern, replace, text) => Js_String2.unsafeReplaceBy0(text, pattern, replace)
let splitByReAtMost = splitAtMost
let unsafeReplaceBy1 = unsafeReplaceBy0
let unsafeReplaceBy2 = unsafeReplaceBy0
let unsafeReplaceBy3 = unsafeReplaceBy0
