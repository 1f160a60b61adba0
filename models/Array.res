// Arrays. As in JavaScript, a callback gets the index too, whether or not it takes it.
open Primitives

external length: array<'a> => int = "#size"
external get: (array<'a>, int) => option<'a> = "#item"
external getUnsafe: (array<'a>, int) => 'a = "#item"
external unsafe_get: (array<'a>, int) => 'a = "#item"
external set: (array<'a>, int, 'a) => unit = "#putItem"
external setUnsafe: (array<'a>, int, 'a) => unit = "#putItem"
external includes: (array<'a>, 'a) => bool = "#Array.includes"
external indexOf: (array<'a>, 'a, ~from: int=?) => int = "#Array.indexOf"
external indexOfFrom: (array<'a>, 'a, int) => int = "#Array.indexOf"
external lastIndexOf: (array<'a>, 'a, ~from: int=?) => int = "#Array.lastIndexOf"
external lastIndexOfFrom: (array<'a>, 'a, int) => int = "#Array.lastIndexOf"
external join: (array<string>, string) => string = "#Array.join"
external joinWith: (array<string>, string) => string = "#Array.join"
external toLocaleString: array<'a> => string = "#uncomputed"
external asText: 'a => 'b = "#implicit:toString"
let joinUnsafe = (items, separator) => join(asText(items), separator)
let joinWithUnsafe = joinUnsafe
let toString = items => joinUnsafe(items, ",")

// An index within `0..length`. A negative one counts from the end; none gives the last operand.
external within: (int, int, int) => int = "#Array.within"

let isArray = value =>
  switch value {
  | JSON.Array(_) => true
  | _ => false
  }
let isEmpty = items => sizeOf(items) == 0
let at = (items, index) => element(items, index < 0 ? sizeOf(items) + index : index)
let last = items => element(items, sizeOf(items) - 1)
let ifFound = index => index < 0 ? None : Some(index)
let indexOfOpt = (items, item) => ifFound(indexOfFrom(items, item, 0))
let lastIndexOfOpt = (items, item) => ifFound(lastIndexOf(items, item))

let make = (~length, item) => {
  let result = []
  for index in 0 to length - 1 {
    put(result, index, item)
  }
  result
}

let fromInitializer = (~length, produce) => {
  let result = []
  for index in 0 to length - 1 {
    put(result, index, produce(index))
  }
  result
}

let copy = items => {
  let result = []
  for index in 0 to sizeOf(items) - 1 {
    put(result, index, element(items, index))
  }
  result
}
let fromIterator = iterator => Iterator.toArray(iterator)
let fromArrayLike = source =>
  switch source {
  | JSON.Object(_) => fromInitializer(~length=source["length"], index => element(source, index))
  | _ => Iterator.toArray(source)
  }
let fromString = text => String.split(text, "")
let values = items => Iterator.over(() => items)

let slice = (items, ~start=?, ~end=?) => {
  let result = []
  let count = sizeOf(items)
  let first = within(start, count, 0)
  for index in first to within(end, count, count) - 1 {
    put(result, index - first, element(items, index))
  }
  result
}
let sliceToEnd = slice

let forEach = (items, visit) =>
  for index in 0 to sizeOf(items) - 1 {
    visit(element(items, index), index)
  }
let forEachWithIndex = forEach

let map = (items, transform) => {
  let result = []
  for index in 0 to sizeOf(items) - 1 {
    put(result, index, transform(element(items, index), index))
  }
  result
}
let mapWithIndex = map
let fromArrayLikeWithMap = (source, transform) => map(fromArrayLike(source), transform)
let entries = items => Iterator.over(() => map(items, (item, index) => (index, item)))

let filter = (items, wanted) => {
  let result = []
  for index in 0 to sizeOf(items) - 1 {
    let item = element(items, index)
    appendIf(result, wanted(item, index), index, item)
  }
  result
}
let filterWithIndex = filter

let filterMap = (items, transform) => {
  let result = []
  for index in 0 to sizeOf(items) - 1 {
    switch transform(element(items, index), index) {
    | Some(item) as outcome => appendIf(result, Option.isSome(outcome), index, item)
    | None => ()
    }
  }
  result
}
let filterMapWithIndex = filterMap
let keepSome = items => filterMap(items, item => item)

let partition = (items, wanted) => {
  let chosen = []
  let others = []
  for index in 0 to sizeOf(items) - 1 {
    let item = element(items, index)
    let isChosen = wanted(item)
    appendIf(chosen, isChosen, index, item)
    appendIf(others, !isChosen, index, item)
  }
  (chosen, others)
}

let reduce = (items, initial, combine) => {
  let total = ref(initial)
  let count = sizeOf(items)
  for index in 0 to count - 1 {
    total := combine(total.contents, element(items, index), index)
  }
  decided(count, total.contents)
}
let reduceWithIndex = reduce

let reduceRight = (items, initial, combine) => {
  let total = ref(initial)
  let count = sizeOf(items)
  for index in count - 1 downto 0 {
    total := combine(total.contents, element(items, index), index)
  }
  decided(count, total.contents)
}
let reduceRightWithIndex = reduceRight

let findIndex = (items, wanted) => {
  let count = sizeOf(items)
  let found = ref(-1)
  for index in 0 to count - 1 {
    if found.contents < 0 {
      found := (wanted(element(items, index), index) ? index : -1)
    }
  }
  decided(count, found.contents)
}
let findIndexWithIndex = findIndex
let findIndexOpt = (items, wanted) => ifFound(findIndex(items, wanted))
let find = (items, wanted) => element(items, findIndex(items, wanted))
let findWithIndex = find
let some = (items, wanted) => findIndex(items, wanted) >= 0
let someWithIndex = some
let every = (items, wanted) => findIndex(items, (item, index) => !wanted(item, index)) < 0
let everyWithIndex = every

let findLastIndex = (items, wanted) =>
  reduceRight(items, -1, (found, item, index) => found < 0 && wanted(item, index) ? index : found)
let findLastIndexWithIndex = findLastIndex
let findLastIndexOpt = (items, wanted) => ifFound(findLastIndex(items, wanted))
let findLast = (items, wanted) => element(items, findLastIndex(items, wanted))
let findLastWithIndex = findLast
let findMap = (items, transform) =>
  reduce(items, None, (found, item) => Option.isSome(found) ? found : transform(item))

let push = (items, item) => put(items, sizeOf(items), item)

let pushMany = (items, added) => {
  let offset = sizeOf(items)
  for index in 0 to sizeOf(added) - 1 {
    put(items, offset + index, element(added, index))
  }
}

let pop = items => {
  let index = sizeOf(items) - 1
  let item = element(items, index)
  removeKey(items, index)
  item
}

let concat = (first, second) => {
  let result = copy(first)
  pushMany(result, second)
  result
}

let flatMap = (items, expand) => {
  let result = []
  for index in 0 to sizeOf(items) - 1 {
    pushMany(result, decided(index, expand(element(items, index), index)))
  }
  result
}
let flatMapWithIndex = flatMap
let flat = arrays => flatMap(arrays, items => items)
let concatMany = (first, others) => concat(first, flat(others))

let truncate = (items, length) =>
  for index in sizeOf(items) - 1 downto length {
    removeKey(items, index)
  }

let splice = (items, ~start, ~remove, ~insert) => {
  let first = within(start, sizeOf(items), 0)
  let rest = slice(items, ~start=remove > 0 ? first + remove : first)
  truncate(items, first)
  pushMany(items, insert)
  pushMany(items, rest)
}

let toSpliced = (items, ~start, ~remove, ~insert) => {
  let result = copy(items)
  splice(result, ~start, ~remove, ~insert)
  result
}

let removeInPlace = (items, start) => splice(items, ~start, ~remove=1, ~insert=[])
let unshiftMany = (items, insert) => splice(items, ~start=0, ~remove=0, ~insert)

let unshift = (items, item) => {
  for index in sizeOf(items) downto 1 {
    put(items, index, element(items, index - 1))
  }
  put(items, 0, item)
}

let shift = items => {
  let first = element(items, 0)
  for index in 1 to sizeOf(items) - 1 {
    put(items, index - 1, element(items, index))
  }
  removeKey(items, sizeOf(items) - 1)
  first
}

let fill = (items, item, ~start=?, ~end=?) => {
  let count = sizeOf(items)
  for index in within(start, count, 0) to within(end, count, count) - 1 {
    put(items, index, decided(index, item))
  }
}
let fillAll = fill
let fillToEnd = fill

let with = (items, index, item) => {
  Ecma_Calls.mayThrow(index < sizeOf(items))
  let result = copy(items)
  put(result, within(index, sizeOf(items), 0), decided(index, item))
  result
}

let toReversed = items => map(items, (_, index) => element(items, sizeOf(items) - 1 - index))
let reverse = items => forEach(toReversed(items), (item, index) => put(items, index, item))

// An insertion sort: stable, and the comparisons decide the elements but not the length.
let sort = (items, order) =>
  for index in 1 to sizeOf(items) - 1 {
    let item = element(items, index)
    let moving = ref(true)
    for slot in index downto 1 {
      if moving.contents {
        let previous = element(items, slot - 1)
        moving := Ordering.isGreater(order(previous, item))
        put(items, slot, moving.contents ? previous : item)
        put(items, slot - 1, moving.contents ? item : previous)
      }
    }
  }

let toSorted = (items, order) => {
  let result = copy(items)
  sort(result, order)
  result
}

let zipBy = (first, second, combine) =>
  fromInitializer(~length=min(sizeOf(first), sizeOf(second)), index =>
    combine(element(first, index), element(second, index))
  )
let zip = (first, second) => zipBy(first, second, (left, right) => (left, right))
let unzip = pairs => (map(pairs, fst), map(pairs, snd))

let equal = (first, second, areEqual) =>
  sizeOf(first) == sizeOf(second) &&
    every(first, (item, index) => areEqual(item, element(second, index)))

let compare = (first, second, order) =>
  sizeOf(first) != sizeOf(second)
    ? Int.compare(sizeOf(first), sizeOf(second))
    : reduce(first, 0., (outcome, item, index) =>
        Ordering.isEqual(outcome) ? order(item, element(second, index)) : outcome
      )

let copyWithin = (items, ~target, ~start=?, ~end=?) => {
  let first = within(target, sizeOf(items), 0)
  forEach(slice(slice(items, ~start?, ~end?), ~end=sizeOf(items) - first), (item, index) =>
    put(items, first + index, item)
  )
  items
}
let copyAllWithin = copyWithin
let copyWithinToEnd = copyWithin

let shuffle = items => sort(items, (_, _) => Math.random() -. 0.5)
let toShuffled = items => toSorted(items, (_, _) => Math.random() -. 0.5)
let getSymbol = Table.get
let getSymbolUnsafe = getUnsafe
let setSymbol = set

let ignore = _ => ()

@@internal(("asText", "within", "ifFound", "truncate"))
