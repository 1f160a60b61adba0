// A weak map is a map that never lets go.

let make = Map.make
let get = Map.get
let has = Map.has
let delete = Map.delete
let set = (table, key, value) => {
  Primitives.put(table, key, value)
  table
}

let ignore = _ => ()
