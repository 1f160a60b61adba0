let secret = 1
type atom<'a>
type store = {get: 'a. atom<'a> => 'a, set: 'a. (atom<'a>, 'a) => unit}
@module("jotai") external atom: 'a => atom<'a> = "atom"
@module("jotai")
external action: (int, (atom<int> => int, (atom<int>, int) => unit, int) => unit) => atom<int> = "atom"
@module("jotai/utils") external family: (int => atom<int>) => int => atom<int> = "atomFamily"
@module("jotai/utils") external withDefault: ((atom<int> => int) => int) => atom<int> = "atomWithDefault"
@module("jotai") external createStore: unit => store = "createStore"
let (balance, deposits) = (atom(0), atom(0))
let credit = action(0, (get, set, amount) => set(balance, get(balance) + amount))
let deposit = action(0, (get, set, amount) => {
  set(credit, amount)
  set(deposits, get(deposits) + 1)
})
let (row, column) = (family(id => atom(id)), family(id => atom(id)))
let (doubled, limit) = (withDefault(get => get(balance) * 2), withDefault(_ => 5))
let store = createStore()
store.set(deposit, secret)
store.set(row(1), secret)
store.set(limit, secret)
Console.log(store.get(balance)) // leak
Console.log(store.get(deposits)) // safe
Console.log(store.get(row(1))) // leak
Console.log(store.get(column(1))) // safe
Console.log(store.get(doubled)) // leak
Console.log(store.get(limit)) // leak
