// A cache that forgets what was used longest ago, on a doubly linked list.
type rec node = {key: int, value: int, mutable newer: option<node>, mutable older: option<node>}
type cache = {
  capacity: int,
  nodes: Map.t<int, node>,
  mutable newest: option<node>,
  mutable oldest: option<node>,
  mutable misses: int,
}

let make = capacity => {capacity, nodes: Map.make(), newest: None, oldest: None, misses: 0}

let unlink = (cache, node) => {
  switch node.newer {
  | Some(newer) => newer.older = node.older
  | None => cache.newest = node.older
  }
  switch node.older {
  | Some(older) => older.newer = node.newer
  | None => cache.oldest = node.newer
  }
}

let makeNewest = (cache, node) => {
  node.newer = None
  node.older = cache.newest
  switch cache.newest {
  | Some(previous) => previous.newer = Some(node)
  | None => cache.oldest = Some(node)
  }
  cache.newest = Some(node)
}

let evict = cache =>
  cache.oldest->Option.forEach(node => {
    unlink(cache, node)
    cache.nodes->Map.delete(node.key)->ignore
  })

let lookUp = (cache, key, compute) => {
  let node = switch cache.nodes->Map.get(key) {
  | Some(node) =>
    unlink(cache, node)
    node
  | None =>
    cache.misses = cache.misses + 1
    if Map.size(cache.nodes) == cache.capacity {
      evict(cache)
    }
    let node = {key, value: compute(key), newer: None, older: None}
    cache.nodes->Map.set(key, node)
    node
  }
  makeNewest(cache, node)
  node.value
}

let rec keysFrom = node =>
  switch node {
  | Some({key, older}) => list{key, ...keysFrom(older)}
  | None => list{}
  }

let squares = make(3)
Console.log([1, 2, 3, 1, 4, 2]->Array.map(key => squares->lookUp(key, key => key * key)))
Console.log2(keysFrom(squares.newest)->List.toArray, squares.misses)
