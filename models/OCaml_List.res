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
