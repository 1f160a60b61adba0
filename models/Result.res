// Results.

let isOk = result =>
  switch result {
  | Ok(_) => true
  | Error(_) => false
  }
let isError = result => !isOk(result)

let getOr = (result, default) =>
  switch result {
  | Ok(value) => value
  | Error(_) => default
  }
let getWithDefault = getOr

let getOrThrow = (result, ~message="Result.getOrThrow called for Error value") =>
  switch result {
  | Ok(value) => value
  | Error(_) => JsError.throwNamed("Error", message)
  }
let getExn = getOrThrow

let map = (result, transform) =>
  switch result {
  | Ok(value) => Ok(transform(value))
  | Error(error) => Error(error)
  }

let mapError = (result, transform) =>
  switch result {
  | Ok(value) => Ok(value)
  | Error(error) => Error(transform(error))
  }

let flatMap = (result, transform) =>
  switch result {
  | Ok(value) => transform(value)
  | Error(error) => Error(error)
  }

let mapOr = (result, default, transform) =>
  switch result {
  | Ok(value) => transform(value)
  | Error(_) => default
  }
let mapWithDefault = mapOr
let forEach = (result, visit) => mapOr(result, (), visit)

let all = results =>
  switch Array.find(results, isError) {
  | Some(Error(error)) => Error(error)
  | _ => Ok(Array.map(results, result => getOr(result, ())))
  }

let all2 = ((first, second)) => flatMap(first, left => map(second, right => (left, right)))

let equal = (first, second, areEqual, areEqualErrors) =>
  switch (first, second) {
  | (Ok(left), Ok(right)) => areEqual(left, right)
  | (Error(left), Error(right)) => areEqualErrors(left, right)
  | _ => false
  }

let all3 = ((a, b, c)) =>
  flatMap(all2((a, b)), ((a, b)) => map(c, c => (a, b, c)))
let all4 = ((a, b, c, d)) =>
  flatMap(all3((a, b, c)), ((a, b, c)) => map(d, d => (a, b, c, d)))
let all5 = ((a, b, c, d, e)) =>
  flatMap(all4((a, b, c, d)), ((a, b, c, d)) => map(e, e => (a, b, c, d, e)))
let all6 = ((a, b, c, d, e, f)) =>
  flatMap(all5((a, b, c, d, e)), ((a, b, c, d, e)) => map(f, f => (a, b, c, d, e, f)))

let compare = (first, second, order, orderErrors) =>
  switch (first, second) {
  | (Ok(left), Ok(right)) => order(left, right)
  | (Error(left), Error(right)) => orderErrors(left, right)
  | (Error(_), _) => -1.
  | _ => 1.
  }

let mapOkAsync = async (promise, transform) => map(await promise, transform)
let mapErrorAsync = async (promise, transform) => mapError(await promise, transform)

let flatMapOkAsync = async (promise, transform) =>
  switch await promise {
  | Ok(value) => await transform(value)
  | Error(error) => Error(error)
  }

let flatMapErrorAsync = async (promise, transform) =>
  switch await promise {
  | Ok(value) => Ok(value)
  | Error(error) => await transform(error)
  }

let ignore = _ => ()
