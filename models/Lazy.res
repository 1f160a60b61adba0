// A lazy value keeps its result in a reference.

let make = compute => {"compute": compute, "cache": ref(None)}
let from_fun = make
let from_val = value => make(() => value)
let isEvaluated = suspended => Option.isSome(suspended["cache"].contents)

let get = suspended =>
  switch suspended["cache"].contents {
  | Some(value) => value
  | None =>
    let value = suspended["compute"]()
    suspended["cache"] := Some(value)
    value
  }
let force = get
let is_val = isEvaluated
let force_val = get

let ignore = _ => ()
let lazy_from_fun = from_fun
let lazy_from_val = from_val
let lazy_is_val = is_val
