type player = {name: string, mutable score: int, mutable rival: option<string>}
type team = {captain: player}

let ada = {name: "Ada", score: 0, rival: None}
let alias = ada
let copy = {...ada, name: "Copy"}
alias.score = 5
copy.score = copy.score + 1
Console.log2(ada, copy)

let team = {captain: ada}
team.captain.rival = Some("Ben")
let {score} = ada
ada.score = 6
Console.log3(score, ada.score, ada.rival)

let cell = {contents: 1}
cell := cell.contents + 1
cell.contents = cell.contents * 10
let nested = ref(cell)
nested.contents := nested.contents.contents + 1
let {contents} = cell
Console.log2(contents, nested)
