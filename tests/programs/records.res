type point = {x: int, y: int}
type named = {name: string, ...point}
type rec tree = {label: string, children: array<tree>}
type keyword = {\"type": string}

let origin = {x: 0, y: 0}
let x = 3
let moved = {...origin, x}
Console.log2(origin, moved)
let home: named = {name: "home", x: 1, y: 2}
Console.log({...home, y: 9, name: "work"})
let {name: title, y} = home
Console.log2(title, y)
let tree = {label: "root", children: [{label: "leaf", children: []}]}
Console.log(tree)
Console.log({\"type": "button"}.\"type")

module Size = {
  type t = {width: int, height: int}
}
let size = {Size.width: 2, height: 5}
Console.log(size.Size.width * size.height)
