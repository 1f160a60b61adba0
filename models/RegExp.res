// Regular expressions. They keep no `lastIndex`, so each search starts at the beginning.
open Primitives

external compile: (string, string) => t = "#RegExp.fromString"
external isValid: t => bool = "#RegExp.isValid"
external source: t => string = "#RegExp.source"
external flags: t => string = "#RegExp.flags"
external groups: (t, string) => array<string> = "#new:RegExp.exec"

let fromString = (source, ~flags=?) => {
  let pattern = compile(source, flags)
  isValid(pattern) ? pattern : throwError("SyntaxError", "Invalid regular expression: " ++ source)
}
let fromStringWithFlags = fromString

let test = (pattern, text) => String.search(text, pattern) >= 0
let exec = (pattern, text) => test(pattern, text) ? Some(scalarsOf(groups(pattern, text))) : None

module Result = {
  let fullMatch = result => element(result, 0)
  let matches = result => Array.slice(result, ~start=1)
}
