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
  | Error(_) => Primitives.throwError("Error", message)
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
