// `Js.Json`.

@unboxed
type rec t =
  | Boolean(bool)
  | @as(null) Null
  | String(string)
  | Number(float)
  | Object(dict<t>)
  | Array(array<t>)

type tagged_t =
  | JSONFalse
  | JSONTrue
  | JSONNull
  | JSONString(string)
  | JSONNumber(float)
  | JSONObject(dict<t>)
  | JSONArray(array<t>)

let classify = json =>
  switch json {
  | Boolean(value) => value ? JSONTrue : JSONFalse
  | String(text) => JSONString(text)
  | Number(number) => JSONNumber(number)
  | Array(items) => JSONArray(items)
  | Object(fields) => JSONObject(fields)
  | _ => JSONNull
  }

@binds("JSON.stringify") let stringify = json => JSON.encode(json, (), ())
let stringifyAny = stringify
let serializeExn = stringify
let stringifyWithSpace = JSON.stringifyWithIndent
@binds("JSON.parse") let parseExn = text => JSON.parseOrThrow(text)
let deserializeUnsafe = parseExn
let test = Js_Types.test

let decodeNull = JSON.Decode.null
let decodeBoolean = JSON.Decode.bool
let decodeString = JSON.Decode.string
let decodeNumber = JSON.Decode.float
let decodeObject = JSON.Decode.object
let decodeArray = JSON.Decode.array

let null = Nullable.null
let boolean = Primitives.cast
let string = Primitives.cast
let number = Primitives.cast
let object_ = Primitives.cast
let array = Primitives.cast
let stringArray = Primitives.cast
let numberArray = Primitives.cast
let booleanArray = Primitives.cast
let objectArray = Primitives.cast
