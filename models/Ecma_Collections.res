// JavaScript's collections, for the externals that bind them.
open Primitives

@js("Array.from")
let from = (source, transform) =>
  switch transform {
  | Some(transform) => Iterator.toArrayWithMapper(source, transform)
  | None => Iterator.toArray(source)
  }
@js("Array.isArray") let isArray = Array.isArray
@js("Array.prototype.push") @variadic let push = Js_Array2.pushMany
@js("Array.prototype.unshift") @variadic let unshift = Js_Array2.unshiftMany
@js("Array.prototype.pop") let pop = Array.pop
@js("Array.prototype.shift") let shift = Array.shift
@js("Array.prototype.at") let at = Array.at
@js("Array.prototype.slice") let slice = (items, start, end) => Array.slice(items, ~start?, ~end?)
@js("Array.prototype.forEach") let forEach = Array.forEach
@js("Array.prototype.map") let map = Array.map
@js("Array.prototype.filter") let filter = Array.filter
@js("Array.prototype.find") let find = Array.find
@js("Array.prototype.findIndex") let findIndex = Array.findIndex
@js("Array.prototype.some") let some = Array.some
@js("Array.prototype.every") let every = Array.every
@js("Array.prototype.includes") let includes = Array.includes
@js("Array.prototype.join") let join = Array.join

@js("set .length")
let setLength = (target, length) =>
  switch target {
  | JSON.Array(items) =>
    Array.truncate(items, length)
    for index in sizeOf(items) to length - 1 {
      put(items, index, ())
    }
  | _ => target["length"] = length
  }

@js(("new Map", "new WeakMap")) @class("Map")
let newMap = pairs => Option.mapOr(pairs, newMap(), Map.fromIterator)
@js(("Map.prototype.get", "WeakMap.prototype.get")) let get = Table.get
@js(("Map.prototype.set", "WeakMap.prototype.set")) let set = WeakMap.set
@js(("Map.prototype.has", "WeakMap.prototype.has", "Set.prototype.has")) let has = hasKey
@js(("Map.prototype.delete", "WeakMap.prototype.delete", "Set.prototype.delete"))
let delete = Table.delete
@js(("Map.prototype.clear", "Set.prototype.clear")) let clear = Table.clear
@js(("Map.prototype.forEach", "Set.prototype.forEach")) let forEachEntry = Table.forEach
@js(("Map.prototype.keys", "Set.prototype.keys", "Set.prototype.values")) let keys = Map.keys
@js("Map.prototype.values") let values = Map.values
@js("Map.prototype.entries") let entries = Map.entries

@js(("new Set", "new WeakSet")) @class("Set")
let newSet = members => Option.mapOr(members, newSet(), Set.fromIterator)
@js(("Set.prototype.add", "WeakSet.prototype.add")) let add = WeakSet.add
