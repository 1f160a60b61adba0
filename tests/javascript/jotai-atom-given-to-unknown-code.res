// A function of Jotai's that has no model may read and set the atoms that it is given.
let secret = 1
type atom<'a>
type store
@module("jotai") external atom: 'a => atom<'a> = "atom"
@module("jotai") external createStore: unit => store = "createStore"
@module("jotai/utils") external loadable: atom<int> => atom<{"data": int}> = "loadable"
@send external get: (store, atom<'a>) => 'a = "get"
@send external set: (store, atom<'a>, 'a) => unit = "set"
let store = createStore()
let (pin, size) = (atom(0), atom(20))
let (loadedPin, loadedSize) = (loadable(pin), loadable(size))
store->set(pin, secret)
Console.log(store->get(size)) // safe
Console.log((store->get(loadedPin))["data"]) // leak
