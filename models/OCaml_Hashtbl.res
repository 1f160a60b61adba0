// OCaml's `Hashtbl`, as a reference to a list of pairs, the latest first.
open Primitives

let create = (~random as _=?, _size) => ref(list{})
let copy = table => ref(table.contents)
let clear = table => table := list{}
let reset = clear
let length = table => List.length(table.contents)
let add = (table, key, value) => table := list{(key, value), ...table.contents}
let remove = (table, key) => table := OCaml_List.remove_assoc(key, table.contents)
let replace = (table, key, value) =>
  table := list{(key, value), ...OCaml_List.remove_assoc(key, table.contents)}
let find = (table, key) => OCaml_List.assoc(key, table.contents)
let find_opt = (table, key) => OCaml_List.assoc_opt(key, table.contents)
let find_all = (table, sought) =>
  List.filterMap(table.contents, ((key, value)) => key == sought ? Some(value) : None)
let mem = (table, key) => OCaml_List.mem_assoc(key, table.contents)
let iter = (visit, table) => List.forEach(table.contents, ((key, value)) => visit(key, value))
let fold = (combine, table, initial) =>
  List.reduce(table.contents, initial, (total, (key, value)) => combine(key, value, total))
let filter_map_inplace = (transform, table) =>
  table :=
    List.filterMap(table.contents, ((key, value)) =>
      Option.map(transform(key, value), value => (key, value))
    )

let seeded_hash_param = (a, b, c, d) => Ecma_Calls.mix(a, b, c, d)
let seeded_hash = seeded_hash_param
let hash_param = seeded_hash_param
let hash = seeded_hash_param
let is_randomized = seeded_hash_param
let randomize = () => ()
let stats = table => Ecma_Calls.opaque(uncomputed(table, ()))
