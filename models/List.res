// Lists. The common functions walk the list; the others go through an array.

let rec length = items =>
  switch items {
  | list{} => 0
  | list{_, ...rest} => 1 + length(rest)
  }
let size = length
let add = (items, item) => list{item, ...items}

let head = items =>
  switch items {
  | list{} => None
  | list{item, ..._} => Some(item)
  }

let tail = items =>
  switch items {
  | list{} => None
  | list{_, ...rest} => Some(rest)
  }

let rec drop = (items, count) =>
  switch items {
  | _ if count == 0 => Some(items)
  | list{} => None
  | list{_, ...rest} => drop(rest, count - 1)
  }

let get = (items, index) => Option.flatMap(drop(items, index), head)
let headOrThrow = items => Belt_Option.getExn(head(items))
let headExn = headOrThrow
let tailOrThrow = items => Belt_Option.getExn(tail(items))
let tailExn = tailOrThrow
let getOrThrow = (items, index) => Belt_Option.getExn(get(items, index))
let getExn = getOrThrow

let rec reduce = (items, total, combine) =>
  switch items {
  | list{} => total
  | list{item, ...rest} => reduce(rest, combine(total, item), combine)
  }

let rec forEach = (items, visit) =>
  switch items {
  | list{} => ()
  | list{item, ...rest} =>
    visit(item)
    forEach(rest, visit)
  }

let rec map = (items, transform) =>
  switch items {
  | list{} => list{}
  | list{item, ...rest} =>
    let first = transform(item)
    list{first, ...map(rest, transform)}
  }

let rec filterMap = (items, transform) =>
  switch items {
  | list{} => list{}
  | list{item, ...rest} =>
    switch transform(item) {
    | Some(first) => list{first, ...filterMap(rest, transform)}
    | None => filterMap(rest, transform)
    }
  }
let filter = (items, wanted) => filterMap(items, item => wanted(item) ? Some(item) : None)

let rec find = (items, wanted) =>
  switch items {
  | list{} => None
  | list{item, ...rest} => wanted(item) ? Some(item) : find(rest, wanted)
  }
let some = (items, wanted) => Option.isSome(find(items, wanted))
let every = (items, wanted) => Option.isNone(find(items, item => !wanted(item)))
let has = (items, sought, areEqual) => some(items, item => areEqual(item, sought))
let getAssoc = (pairs, sought, areEqual) =>
  Option.map(find(pairs, ((key, _)) => areEqual(key, sought)), snd)
let hasAssoc = (pairs, sought, areEqual) => some(pairs, ((key, _)) => areEqual(key, sought))

let rec removeAssoc = (pairs, sought, areEqual) =>
  switch pairs {
  | list{} => list{}
  | list{(key, _), ...rest} if areEqual(key, sought) => rest
  | list{pair, ...rest} => list{pair, ...removeAssoc(rest, sought, areEqual)}
  }

let rec setAssoc = (pairs, sought, value, areEqual) =>
  switch pairs {
  | list{} => list{(sought, value)}
  | list{(key, _), ...rest} if areEqual(key, sought) => list{(sought, value), ...rest}
  | list{pair, ...rest} => list{pair, ...setAssoc(rest, sought, value, areEqual)}
  }

let rec concat = (first, second) =>
  switch first {
  | list{} => second
  | list{item, ...rest} => list{item, ...concat(rest, second)}
  }
let reverseConcat = (first, second) => reduce(first, second, add)
let reverse = items => reduce(items, list{}, add)
let reduceReverse = (items, initial, combine) => reduce(reverse(items), initial, combine)
let flat = lists => reduceReverse(lists, list{}, (rest, items) => concat(items, rest))
let concatMany = lists => Array.reduceRight(lists, list{}, (rest, items) => concat(items, rest))
let mapReverse = (items, transform) => reverse(map(items, transform))

let fromArray = items => Array.reduceRight(items, list{}, add)

let toArray = items => {
  let result = []
  let count = length(items)
  forEach(items, item => Primitives.appendIf(result, true, count, item))
  result
}

let make = (~length, item) => fromArray(Array.make(~length, item))
let fromInitializer = (~length, produce) => fromArray(Array.fromInitializer(~length, produce))
let mapWithIndex = (items, transform) => fromArray(Array.map(toArray(items), transform))
let forEachWithIndex = (items, visit) => Array.forEach(toArray(items), visit)
let filterWithIndex = (items, wanted) => fromArray(Array.filter(toArray(items), wanted))
let reduceWithIndex = (items, initial, combine) => Array.reduce(toArray(items), initial, combine)
let sort = (items, order) => fromArray(Array.toSorted(toArray(items), order))
let zipBy = (first, second, combine) =>
  fromArray(Array.zipBy(toArray(first), toArray(second), combine))
let zip = (first, second) => zipBy(first, second, (left, right) => (left, right))
let unzip = pairs => (map(pairs, fst), map(pairs, snd))
let equal = (first, second, areEqual) => Array.equal(toArray(first), toArray(second), areEqual)

let take = (items, count) =>
  count < 0 || count > length(items)
    ? None
    : Some(fromArray(Array.slice(toArray(items), ~end=count)))
let splitAt = (items, count) => Option.all2((take(items, count), drop(items, count)))

let partition = (items, wanted) => {
  let (chosen, others) = Array.partition(toArray(items), wanted)
  (fromArray(chosen), fromArray(others))
}

let toShuffled = items => fromArray(Array.toShuffled(toArray(items)))
let shuffle = toShuffled
let compareLength = (first, second) => Int.compare(length(first), length(second))
let compare = (first, second, order) => {
  let outcome = find(zipBy(first, second, order), outcome => !Ordering.isEqual(outcome))
  Option.getOr(outcome, compareLength(first, second))
}
let every2 = (first, second, wanted) => every(zip(first, second), ((a, b)) => wanted(a, b))
let some2 = (first, second, wanted) => some(zip(first, second), ((a, b)) => wanted(a, b))
let forEach2 = (first, second, visit) => forEach(zip(first, second), ((a, b)) => visit(a, b))
let mapReverse2 = (first, second, combine) => reverse(zipBy(first, second, combine))
let reduce2 = (first, second, initial, combine) =>
  reduce(zip(first, second), initial, (total, (a, b)) => combine(total, a, b))
let reduceReverse2 = (first, second, initial, combine) =>
  reduceReverse(zip(first, second), initial, (total, (a, b)) => combine(total, a, b))

let ignore = _ => ()
