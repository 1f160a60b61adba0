// Strings.
open Primitives

external ofPrimitive: 'a => string = "#String.make"
let make = value => ofPrimitive(Array.asText(value))
external length: string => int = "#String.length"
external get: (string, int) => option<string> = "#String.get"
external getUnsafe: (string, int) => string = "#String.get"
external charAt: (string, int) => string = "#String.charAt"
external charCodeAt: (string, int) => option<int> = "#String.charCodeAt"
external charCodeAtUnsafe: (string, int) => int = "#String.charCodeAt"
external codePointAt: (string, int) => option<int> = "#String.codePointAt"
external fromCharCode: int => string = "#String.fromCodePoint"
external concat: (string, string) => string = "#++"
external compare: (string, string) => float = "#compare"
external localeCompare: (string, string) => float = "#String.localeCompare"
external includes: (string, string) => bool = "#String.includes"
external includesFrom: (string, string, int) => bool = "#String.includes"
external startsWith: (string, string) => bool = "#String.startsWith"
external startsWithFrom: (string, string, int) => bool = "#String.startsWith"
external endsWith: (string, string) => bool = "#String.endsWith"
external endsWithFrom: (string, string, int) => bool = "#String.endsWith"
external indexOf: (string, string) => int = "#String.indexOf"
external indexOfFrom: (string, string, int) => int = "#String.indexOf"
external lastIndexOf: (string, string) => int = "#String.lastIndexOf"
external slice: (string, ~start: int=?, ~end: int=?) => string = "#String.slice"
external sliceToEnd: (string, ~start: int) => string = "#String.slice"
external substring: (string, ~start: int, ~end: int=?) => string = "#String.substring"
external substringToEnd: (string, ~start: int) => string = "#String.substring"
external repeated: (string, int) => string = "#String.repeat"
external lastIndexOfFrom: (string, string, int) => int = "#String.lastIndexOf"
external padStart: (string, int, string) => string = "#String.padStart"
external padEnd: (string, int, string) => string = "#String.padEnd"
external trim: string => string = "#String.trim"
external trimStart: string => string = "#String.trimStart"
external trimEnd: string => string = "#String.trimEnd"
external toLowerCase: string => string = "#String.toLowerCase"
external toLocaleLowerCase: string => string = "#String.toLowerCase"
external toUpperCase: string => string = "#String.toUpperCase"
external toLocaleUpperCase: string => string = "#String.toUpperCase"
external replace: (string, string, string) => string = "#String.replace"
external replaceRegExp: (string, RegExp.t, string) => string = "#String.replace"
external replaceAll: (string, string, string) => string = "#String.replaceAll"
external replaceAllRegExp: (string, RegExp.t, string) => string = "#String.replaceAll"
external normalize: string => string = "#uncomputed"
external normalizeByForm: (string, 'form) => string = "#uncomputed"
external search: (string, RegExp.t) => int = "#String.search"

external pieces: (string, 'separator, 'limit) => array<string> = "#new:String.split"
external matches: (string, RegExp.t) => array<string> = "#new:String.match"

let equal = (first, second) => first == second
let isEmpty = text => text == ""
let concatMany = (text, others) => text ++ Array.join(others, "")
let capitalize = text => toUpperCase(charAt(text, 0)) ++ sliceToEnd(text, ~start=1)
let indexOfOpt = (text, sought) => Array.ifFound(indexOf(text, sought))
let lastIndexOfOpt = (text, sought) => Array.ifFound(lastIndexOf(text, sought))
let searchOpt = (text, pattern) => Array.ifFound(search(text, pattern))
// The analyses take any `#new:` builtin to throw, and these two never do.
let split = (text, separator, ~limit=?) =>
  scalarsOf(
    try pieces(text, separator, limit) catch {
    | _ => ()
    },
  )
let splitAtMost = split
let splitByRegExp = split
let splitByRegExpAtMost = split
let matched = (text, pattern) =>
  try matches(text, pattern) catch {
  | _ => ()
  }
let match = (text, pattern) =>
  search(text, pattern) < 0 ? None : Some(scalarsOf(matched(text, pattern)))

let repeat = (text, count) => {
  Ecma_Calls.mayThrow(count)
  repeated(text, count)
}

let fromCodePoint = code => {
  Ecma_Calls.mayThrow(code)
  fromCharCode(code)
}
let fromCharCodeMany = codes => Array.join(Array.map(codes, fromCharCode), "")
let fromCodePointMany = codes => Array.join(Array.map(codes, fromCodePoint), "")

// The callback's other arguments, and the text around its results, are not worked out.
let replaceBy = (text, pattern, call) => {
  let part = uncomputed(text, pattern)
  uncomputed(text, Array.map(Option.getOr(match(text, pattern), []), found => call(found, part)))
}
let replaceRegExpBy0Unsafe = (text, pattern, replace) =>
  replaceBy(text, pattern, (match, part) =>
    replace(~match, ~group1=part, ~group2=part, ~group3=part, ~offset=part, ~input=text)
  )
let replaceRegExpBy1Unsafe = replaceRegExpBy0Unsafe
let replaceRegExpBy2Unsafe = replaceRegExpBy0Unsafe
let replaceRegExpBy3Unsafe = replaceRegExpBy0Unsafe
let unsafeReplaceRegExpBy0 = replaceRegExpBy0Unsafe
let unsafeReplaceRegExpBy1 = replaceRegExpBy0Unsafe
let unsafeReplaceRegExpBy2 = replaceRegExpBy0Unsafe
let unsafeReplaceRegExpBy3 = replaceRegExpBy0Unsafe

external getSymbol: (string, Symbol.t) => 'a = "#uncomputed"
let getSymbolUnsafe = getSymbol
let setSymbol = (_, _, _) => ()

external unescaped: string => string = "#String.decodeURIComponent"
let decoded = text => {
  Ecma_Calls.mayThrow(text)
  unescaped(text)
}

let ignore = _ => ()

@@internal((
  "decoded",
  "matched",
  "matches",
  "ofPrimitive",
  "pieces",
  "repeated",
  "replaceBy",
  "unescaped",
))
