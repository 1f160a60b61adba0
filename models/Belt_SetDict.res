// `Belt.Set.Dict`: sorted lists, whose order each call is given.
include Belt_SortedSet

let get = (members, sought, ~cmp) => List.find(members, member => cmp(member, sought) == 0)
let getUndefined = get
let has = (members, sought, ~cmp) => Option.isSome(get(members, sought, ~cmp))
let getExn = (members, sought, ~cmp) => Belt_Option.getExn(get(members, sought, ~cmp))
let getOrThrow = getExn

let split = (members, at, ~cmp) => (
  (keep(members, member => cmp(member, at) < 0), keep(members, member => cmp(member, at) > 0)),
  has(members, at, ~cmp),
)

let add = (members, added, ~cmp) => {
  let ((lower, higher), isPresent) = split(members, added, ~cmp)
  isPresent ? members : List.concat(lower, list{added, ...higher})
}

let remove = (members, unwanted, ~cmp) => keep(members, member => cmp(member, unwanted) != 0)
let removeMany = (members, unwanted, ~cmp) =>
  Array.reduce(unwanted, members, (members, member) => remove(members, member, ~cmp))
let mergeMany = (members, added, ~cmp) =>
  Array.reduce(added, members, (members, member) => add(members, member, ~cmp))
let fromArray = (added, ~cmp) => mergeMany(empty, added, ~cmp)
let union = (first, second, ~cmp) => mergeMany(first, toArray(second), ~cmp)
let intersect = (first, second, ~cmp) => keep(first, member => has(second, member, ~cmp))
let diff = (first, second, ~cmp) => keep(first, member => !has(second, member, ~cmp))
let subset = (first, second, ~cmp) => every(first, member => has(second, member, ~cmp))
let eq = (first, second, ~cmp) => List.equal(first, second, (a, b) => cmp(a, b) == 0)
let cmp = (first, second, ~cmp) => Array.compare(toArray(first), toArray(second), cmp)
