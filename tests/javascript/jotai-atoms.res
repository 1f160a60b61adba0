let secret = 1
type atom<'a>
type store = {get: atom<int> => int, set: (atom<int>, int) => unit}
@module("jotai") external atom: int => atom<int> = "atom"
@module("jotai") external derived: ((atom<int> => int) => int) => atom<int> = "atom"
@module("jotai") external createStore: unit => store = "createStore"
let (pin, page) = (atom(0), atom(0))
let doubled = derived(get => get(pin) * 2)
let store = createStore()
store.set(pin, secret)
store.set(page, 2)
Console.log(store.get(doubled)) // leak
Console.log(store.get(page)) // safe
