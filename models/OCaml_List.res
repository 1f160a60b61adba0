// What `List` means before ReScript 12, in a project without `@rescript/core`.

let length = List.length
let hd = List.headOrThrow
let tl = List.tailOrThrow
let nth = List.getOrThrow
let rev = List.reverse
let append = List.concat
let concat = List.flat
let flatten = List.flat
let map = (transform, items) => List.map(items, transform)
let iter = (visit, items) => List.forEach(items, visit)
let filter = (wanted, items) => List.filter(items, wanted)
let exists = (wanted, items) => List.some(items, wanted)
let for_all = (wanted, items) => List.every(items, wanted)
let fold_left = (combine, initial, items) => List.reduce(items, initial, combine)
let fold_right = Js_List.foldRight
let cons = Js_List.cons
let init = Js_List.init
let iteri = Js_List.iteri
let rev_map = Js_List.mapRev
let rev_append = List.reverseConcat
let nth_opt = List.get
let split = List.unzip
let combine = List.zip
let find_all = filter
let mapi = (transform, items) => Belt_List.mapWithIndex(items, transform)
let map2 = (combine, first, second) => List.zipBy(first, second, combine)
let mem = (sought, items) => List.some(items, item => item == sought)
let find_opt = (wanted, items) => List.find(items, wanted)
let find = (wanted, items) => Belt_Option.getExn(List.find(items, wanted))
let assoc_opt = (key, pairs) => List.getAssoc(pairs, key, (first, second) => first == second)
let assoc = (key, pairs) => Belt_Option.getExn(assoc_opt(key, pairs))
let partition = (wanted, items) => List.partition(items, wanted)
let sort = (order, items) => List.sort(items, order)
let stable_sort = sort
let fast_sort = sort
let merge = (order, first, second) => sort(order, append(first, second))
let sort_uniq = (order, items) =>
  fold_right(
    (item, rest) =>
      switch rest {
      | list{next, ..._} if order(item, next) == 0 => rest
      | _ => list{item, ...rest}
      },
    sort(order, items),
    list{},
  )
let compare_lengths = List.compareLength
let compare_length_with = (items, count) => compare(length(items), count)
let memq = (sought, items) => List.some(items, item => item === sought)
let assq_opt = (key, pairs) => List.getAssoc(pairs, key, (first, second) => first === second)
let assq = (key, pairs) => Belt_Option.getExn(assq_opt(key, pairs))
let mem_assoc = (key, pairs) => List.hasAssoc(pairs, key, (first, second) => first == second)
let mem_assq = (key, pairs) => List.hasAssoc(pairs, key, (first, second) => first === second)
let remove_assoc = (key, pairs) => List.removeAssoc(pairs, key, (first, second) => first == second)
let remove_assq = (key, pairs) => List.removeAssoc(pairs, key, (first, second) => first === second)
let iter2 = (visit, first, second) => List.forEach2(first, second, visit)
let exists2 = (wanted, first, second) => List.some2(first, second, wanted)
let for_all2 = (wanted, first, second) => List.every2(first, second, wanted)
let rev_map2 = (combine, first, second) => List.mapReverse2(first, second, combine)
let fold_left2 = (combine, initial, first, second) => List.reduce2(first, second, initial, combine)
let fold_right2 = (step, first, second, initial) =>
  List.reduceReverse2(first, second, initial, (total, left, right) => step(left, right, total))
