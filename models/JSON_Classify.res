// `JSON.Classify`.

type t =
  | Bool(bool)
  | Null
  | String(string)
  | Number(float)
  | Object(dict<JSON.t>)
  | Array(array<JSON.t>)

let classify = json =>
  switch json {
  | JSON.Boolean(truth) => Bool(truth)
  | JSON.String(text) => String(text)
  | JSON.Number(number) => Number(number)
  | JSON.Array(items) => Array(items)
  | JSON.Object(fields) => Object(fields)
  | _ => Null
  }
