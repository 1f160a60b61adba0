// `Js.Types`.

type tagged_t =
  | JSFalse
  | JSTrue
  | JSNull
  | JSUndefined
  | JSNumber(float)
  | JSString(string)
  | JSFunction(function_val)
  | JSObject(obj_val)
  | JSSymbol(symbol)
  | JSBigInt(bigint)

let classify = value =>
  switch Type.Classify.classify(value) {
  | Bool(truth) => truth ? JSTrue : JSFalse
  | Null => JSNull
  | Undefined => JSUndefined
  | Number(number) => JSNumber(number)
  | String(text) => JSString(text)
  | Function(function) => JSFunction(function)
  | Object(object) => JSObject(object)
  | Symbol(symbol) => JSSymbol(symbol)
  | BigInt(number) => JSBigInt(number)
  }

let test = (value, kind) => Primitives.uncomputed(Primitives.scalar(value), kind)
