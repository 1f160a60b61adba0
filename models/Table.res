// What dictionaries, maps and sets have in common.
open Primitives

let get = (table, key) => hasKey(table, key) ? Some(element(table, key)) : None
let isEmpty = table => sizeOf(table) == 0

let keys = table => {
  let result = []
  for index in 0 to sizeOf(table) - 1 {
    put(result, index, keyAt(table, index))
  }
  result
}

let values = table => Array.map(keys(table), key => element(table, key))
let entries = table => Array.map(keys(table), key => (key, element(table, key)))
let clear = table => Array.forEach(keys(table), key => removeKey(table, key))

// The keys are listed first, as the visitor may remove some.
let forEach = (table, visit) =>
  Array.forEach(keys(table), key =>
    if hasKey(table, key) {
      visit(element(table, key), key)
    }
  )

let delete = (table, key) => {
  let present = hasKey(table, key)
  removeKey(table, key)
  present
}

let withEntries = (table, pairs) => {
  for index in 0 to sizeOf(pairs) - 1 {
    let (key, value) = element(pairs, index)
    put(table, key, value)
  }
  table
}
