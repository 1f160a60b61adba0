// A weak set is a set that never lets go.

let make = Set.make
let has = Set.has
let delete = Set.delete
let add = (members, member) => {
  Set.add(members, member)
  members
}

let ignore = _ => ()
