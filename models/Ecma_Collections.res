// JavaScript's collections, for the externals that bind them.
open Primitives

@js(("Array.from of Array", "Array.from of Set", "Array.from of String"))
let fromIterable = (source, transform) =>
  switch transform {
  | Some(transform) => Iterator.toArrayWithMapper(source, transform)
  | None => Iterator.toArray(source)
  }
@js("Array.from of Map")
let fromMap = (table, transform) => fromIterable(Table.entries(table), transform)

// The source may also be any object with a length.
@js("Array.from")
let from = (source, transform) =>
  switch source {
  | JSON.Object(_) if Option.isSome(source["length"]) =>
    fromIterable(Array.fromArrayLike(source), transform)
  | _ => fromIterable(source, transform)
  }
@js("Object.fromEntries of Map") let toObject = Dict.copy
@js("new Map of Map") let copyMap = table => Map.fromArray(Table.entries(table))

// JavaScript gives a callback the whole collection too.
let withWhole = (whole, callback) => (item, key) => callback(item, key, whole)

@js(("new Array of Number", "Array of Number"))
let ofLength = length => {
  Ecma_Calls.mayThrow(length)
  Array.make(~length, ())
}
@js("Array.isArray") let isArray = Array.isArray
@js("Array.prototype.push") @variadic let push = Js_Array2.pushMany
@js("Array.prototype.unshift") @variadic let unshift = Js_Array2.unshiftMany
@js("Array.prototype.pop") let pop = Array.pop
@js("Array.prototype.shift") let shift = Array.shift
@js("Array.prototype.at") let at = Array.at
@js("Array.prototype.slice") let slice = (items, start, end) => Array.slice(items, ~start?, ~end?)
@js("Array.prototype.forEach")
let forEach = (items, callback) => Array.forEach(items, withWhole(items, callback))
@js("Array.prototype.map")
let map = (items, callback) => Array.map(items, withWhole(items, callback))
@js("Array.prototype.filter")
let filter = (items, callback) => Array.filter(items, withWhole(items, callback))
@js("Array.prototype.find")
let find = (items, callback) => Array.find(items, withWhole(items, callback))
@js("Array.prototype.findIndex")
let findIndex = (items, callback) => Array.findIndex(items, withWhole(items, callback))
@js("Array.prototype.some")
let some = (items, callback) => Array.some(items, withWhole(items, callback))
@js("Array.prototype.every")
let every = (items, callback) => Array.every(items, withWhole(items, callback))
@js("Array.prototype.entries") let indexed = Array.entries
@js("Array.prototype.values") let items = Array.values
@js("Array.prototype.includes") let includes = Array.includes
@js("Array.prototype.join") let join = Array.joinUnsafe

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
@js(("Map.prototype.forEach", "Set.prototype.forEach"))
let forEachEntry = (table, visit) => Table.forEach(table, withWhole(table, visit))
@js(("Map.prototype.keys", "Set.prototype.keys", "Set.prototype.values")) let keys = Map.keys
@js("Map.prototype.values") let values = Map.values
@js("Map.prototype.entries") let entries = Map.entries

@js(("new Set", "new WeakSet")) @class("Set")
let newSet = members => Option.mapOr(members, newSet(), Set.fromIterator)
@js(("Set.prototype.add", "WeakSet.prototype.add")) let add = WeakSet.add
