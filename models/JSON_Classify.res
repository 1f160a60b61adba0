// `JSON.Classify`.
open Primitives

type t =
  | Bool(bool)
  | Null
  | String(string)
  | Number(float)
  | Object(dict<JSON.t>)
  | Array(array<JSON.t>)

let classify = json =>
  switch json {
  | JSON.Boolean(truth) => Bool(scalar(truth))
  | JSON.String(text) => String(scalar(text))
  | JSON.Number(number) => Number(scalar(number))
  | JSON.Array(items) => Array(items)
  | JSON.Object(fields) => Object(fields)
  | _ => Null
  }
