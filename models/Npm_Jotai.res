// Jotai. Each atom keeps its own state, which all stores and providers share.
open Primitives

let rec get = atom => atom["[[read]]"](get)
let rec set = (atom, a, b) => atom["[[write]]"](get, set, a, b)

// The first argument is the initial state, or a function that derives the state from other atoms.
@js(("jotai.atom", "jotai/vanilla.atom", "jotai/utils.atomWithReset"))
let atom = (read, write) => {
  let state = ref(read)
  retain(state)
  let store = (_, _, update) => state := Ecma_Calls.updated(update, state.contents)
  {
    "[[read]]": get => Ecma_Calls.updated(state.contents, get),
    "[[write]]": Option.getOr(write, store),
  }
}

@js("jotai/utils.atomWithStorage")
let atomWithStorage = (key, initial) => {
  let made = atom(Ecma_Calls.either(initial, Web_Storage.getItem(Web_Storage.local, key)))
  handOut(() => Web_Storage.setItem(Web_Storage.local, key, uncomputed(get(made), ())))
  made
}

@js(("jotai.useAtomValue", "jotai/react.useAtomValue"))
let useAtomValue = (atom, _options) => get(atom)
@js(("jotai.useSetAtom", "jotai/react.useSetAtom"))
let useSetAtom = (atom, _options) => (a, b) => set(atom, a, b)
@js(("jotai.useAtom", "jotai/react.useAtom"))
let useAtom = (atom, _options) => (get(atom), useSetAtom(atom))

@js((
  "jotai.createStore",
  "jotai.getDefaultStore",
  "jotai.useStore",
  "jotai/vanilla.createStore",
  "jotai/vanilla.getDefaultStore",
))
let store = () =>
  {
    "get": get,
    "set": set,
    "sub": (atom, listener) => {
      handOut(() => decided(get(atom), listener)())
      () => ()
    },
  }

@js("jotai.Provider") let provider = props => props["children"]
