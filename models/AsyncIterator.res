// Asynchronous iterators, which are objects with the method `next`.

let make = next => {"next": next}
let next = iterator => iterator["next"]()
let value = value => {done: false, value: Some(value)}
let done = (~finalValue=?) => {done: true, value: finalValue}

let rec forEach = async (iterator, visit) => {
  let {done, value} = await next(iterator)
  visit(value)
  if !done {
    await forEach(iterator, visit)
  }
}

let ignore = _ => ()
