// Regular expressions. One with the flag `g` or `y` has a `lastIndex`, where its next search starts.
open Primitives

external compile: (string, string) => t = "#RegExp.fromString"
external isValid: t => bool = "#RegExp.isValid"
external sourceOf: t => string = "#RegExp.source"
external flagsOf: t => string = "#RegExp.flags"
external groups: (t, string) => array<string> = "#new:RegExp.exec"
external escape: string => string = "#uncomputed"

let withoutCursor = pattern => scalar(Option.getOr(pattern["[[compiled]]"], pattern))
let source = pattern => sourceOf(withoutCursor(pattern))
let flags = pattern => flagsOf(withoutCursor(pattern))

let hasFlag = (pattern, flag) => String.includes(flags(pattern), flag)
let global = pattern => hasFlag(pattern, "g")
let ignoreCase = pattern => hasFlag(pattern, "i")
let multiline = pattern => hasFlag(pattern, "m")
let sticky = pattern => hasFlag(pattern, "y")
let unicode = pattern => hasFlag(pattern, "u")

let withCursor = pattern => {...pattern, \"[[compiled]]": pattern, lastIndex: 0}
let lastIndex = pattern => Option.getOr(pattern["lastIndex"], 0)
let setLastIndex = (pattern, index) =>
  if Option.isSome(pattern["[[compiled]]"]) {
    pattern["lastIndex"] = index
  }

let checked = (source, flags) => {
  let pattern = compile(source, flags)
  isValid(pattern)
    ? pattern
    : JsError.throwNamed("SyntaxError", "Invalid regular expression: " ++ source)
}

// A call of `fromString` with `~flags` goes to `fromStringWithFlags`.
let fromString = source => checked(source, ())
let fromStringWithFlags = (source, ~flags) => {
  let pattern = checked(source, flags)
  global(pattern) || sticky(pattern) ? withCursor(pattern) : pattern
}

let exec = (pattern, text) => {
  let start = lastIndex(pattern)
  let rest = String.slice(text, ~start)
  let offset = String.search(rest, pattern)
  if offset < 0 || (offset > 0 && sticky(pattern)) {
    setLastIndex(pattern, decided(offset, 0))
    None
  } else {
    let found = scalarsOf(
      try groups(pattern, rest) catch {
      | _ => ()
      },
    )
    setLastIndex(pattern, start + offset + String.length(element(found, 0)))
    Some(found)
  }
}
let test = (pattern, text) => Option.isSome(exec(pattern, text))

module Result = {
  let fullMatch = result => element(result, 0)
  let matches = result => Array.slice(result, ~start=1)
  external index: t => int = "#uncomputed"
  external input: t => string = "#uncomputed"
}

let ignore = _ => ()

@@internal((
  "checked",
  "compile",
  "flagsOf",
  "groups",
  "hasFlag",
  "isValid",
  "sourceOf",
  "withCursor",
  "withoutCursor",
))
