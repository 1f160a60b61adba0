// JSON. Parsed data is new, and each part of it depends on the whole text.
open Primitives

@unboxed
type rec t =
  | Boolean(bool)
  | @as(null) Null
  | String(string)
  | Number(float)
  | Object(dict<t>)
  | Array(array<t>)

@unboxed type replacer = Keys(array<string>) | Replacer((string, t) => t)

external isValid: string => bool = "#JSON.isValid"
external decode: string => t = "#new:JSON.parse"
external print: ('a, 'space, 'keys) => string = "#JSON.stringify"
external asJson: 'a => t = "#implicit:toJSON"
let encode = (value, space, keys) => print(asJson(value), space, keys)

let mapChildren = (json, transform) => {
  let into = result => {
    for index in 0 to sizeOf(json) - 1 {
      let key = keyAt(json, index)
      put(result, key, transform(`${key}`, element(json, key)))
    }
    result
  }
  switch json {
  | Array(_) => into([])
  | Object(_) => into(newDict())
  | _ => json
  }
}

let rec revive = (reviver, key, json) =>
  reviver(key, mapChildren(json, (key, child) => revive(reviver, key, child)))

let rec replace = (replacer, key, json) =>
  mapChildren(replacer(key, json), (key, child) => replace(replacer, key, child))

@binds("JSON.parse")
let parseOrThrow = (text, ~reviver=?) =>
  switch reviver {
  | _ if !isValid(text) => JsError.throwNamed("SyntaxError", text ++ " is not valid JSON")
  | Some(reviver) => revive(reviver, "", decode(text))
  | None => decode(text)
  }
let parseExn = parseOrThrow

@binds("JSON.stringify")
let stringify = (json, ~replacer=?, ~space=?) =>
  switch replacer {
  | Some(Replacer(replacer)) => encode(replace(replacer, "", json), space, ())
  | keys => encode(json, space, keys)
  }
let stringifyAny = stringify
@binds("JSON.stringify") let stringifyWithIndent = (json, space) => encode(json, space, ())
let stringifyWithFilterAndIndent = (json, replacer, space) => stringify(json, ~replacer, ~space?)
let stringifyWithFilter = stringifyWithFilterAndIndent
let stringifyWithReplacer = stringifyWithFilterAndIndent
let stringifyWithReplacerAndIndent = stringifyWithFilterAndIndent
let stringifyAnyWithFilter = stringifyWithFilterAndIndent
let stringifyAnyWithFilterAndIndent = stringifyWithFilterAndIndent
let stringifyAnyWithReplacer = stringifyWithFilterAndIndent
let stringifyAnyWithReplacerAndIndent = stringifyWithFilterAndIndent
let stringifyAnyWithIndent = stringifyWithIndent
let parseExnWithReviver = (text, reviver) => parseOrThrow(text, ~reviver)

module Encode = {
  let null = nullValue()
  let bool = cast
  let string = cast
  let int = cast
  let float = cast
  let object = cast
  let array = cast
  let stringArray = cast
  let floatArray = cast
  let intArray = cast
  let boolArray = cast
  let objectArray = cast
}

module Decode = {
  let null = json => same(json, nullValue()) ? Some(json) : None
  let bool = json =>
    switch json {
    | Boolean(value) => Some(scalar(value))
    | _ => None
    }
  let string = json =>
    switch json {
    | String(value) => Some(scalar(value))
    | _ => None
    }
  let float = json =>
    switch json {
    | Number(value) => Some(scalar(value))
    | _ => None
    }
  let object = json =>
    switch json {
    | Object(value) => Some(value)
    | _ => None
    }
  let array = json =>
    switch json {
    | Array(value) => Some(value)
    | _ => None
    }
}

module Classify = JSON_Classify

let ignore = _ => ()

@@internal(("isValid", "decode", "print", "asJson", "encode", "mapChildren", "revive", "replace"))
