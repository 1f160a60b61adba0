// Jotai. Each atom keeps its own state, which all stores and providers share.
open Primitives

let rec get = atom => atom["[[read]]"](get)

// An atom's own `write` may store its argument by setting that same atom.
let rec setWithin = (atom, a, b) => {
  atom["[[store]]"](a)
  switch atom["[[write]]"] {
  | Some(write) => write(get, setWithin, a, b)
  | None => ()
  }
}

// Recursive calls are analysed together, so this first step keeps apart what one `write` sets.
let set = (atom, a, b) => {
  atom["[[store]]"](a)
  Option.map(atom["[[write]]"], write => write(get, setWithin, a, b))
}

// The first argument is the initial state, or a function that derives the state from other atoms.
@js(("jotai.atom", "jotai/vanilla.atom", "jotai/utils.atomWithReset"))
let atom = (read, write) => {
  let state = ref(
    switch read {
    | Ecma_Calls.Compute(_) => ()
    | _ => noFunction(read)
    },
  )
  retain(state)
  {
    "[[read]]": get =>
      switch read {
      | Ecma_Calls.Compute(derive) => derive(get)
      | _ => state.contents
      },
    "[[store]]": update => state := Ecma_Calls.updated(update, state.contents),
    "[[write]]": write,
  }
}

@js("jotai/utils.atomWithStorage")
let atomWithStorage = (key, initial) => {
  let own = atom(initial)
  {
    "[[read]]": get => Ecma_Calls.either(get(own), Web_Storage.getItem(Web_Storage.local, key)),
    "[[store]]": update => {
      own["[[store]]"](update)
      Web_Storage.setItem(Web_Storage.local, key, uncomputed(get(own), ()))
    },
  }
}

@js("jotai/utils.atomWithReducer")
let atomWithReducer = (initial, reduce) => {
  let own = atom(initial)
  atom(get => get(own), (get, set, action) => set(own, reduce(get(own), action)))
}

@js(("jotai/utils.atomWithDefault", "jotai/utils.atomWithLazy"))
let atomWithDefault = default => {
  let state = ref()
  retain(state)
  let read = get => Option.getOr(state.contents, default(get))
  {"[[read]]": read, "[[store]]": update => state := Ecma_Calls.updated(update, read(get))}
}

@js("jotai/utils.atomFamily")
let atomFamily = create => {
  let members = newMap()
  key => {
    if !hasKey(members, key) {
      put(members, key, create(key))
    }
    element(members, key)
  }
}

@js("jotai/utils.selectAtom")
let selectAtom = (source, select) => atom(get => select(get(source)))

@js("set .onMount")
let onMount = (atom, start) => {
  atom["onMount"] = start
  Option.forEach(atom["[[store]]"], _ => Ecma_Calls.anytime(() => start(it => set(atom, it))))
}

@js(("jotai.useAtomValue", "jotai/react.useAtomValue"))
let useAtomValue = (atom, _options) => get(atom)
@js(("jotai.useSetAtom", "jotai/react.useSetAtom"))
let useSetAtom = (atom, _options) => (a, b) => set(atom, a, b)
@js(("jotai.useAtom", "jotai/react.useAtom"))
let useAtom = (atom, _options) => (get(atom), useSetAtom(atom))

@js("jotai.Store.prototype.get") let getIn = (_, atom) => get(atom)
@js("jotai.Store.prototype.set") let setIn = (_, atom, a, b) => set(atom, a, b)
@js("jotai.Store.prototype.sub")
let subscribe = (_, atom, listener) => {
  Ecma_Calls.anytime(() => decided(get(atom), listener)())
  () => ()
}

@makes("jotai.Store")
@js((
  "jotai.createStore",
  "jotai.getDefaultStore",
  "jotai.useStore",
  "jotai/vanilla.createStore",
  "jotai/vanilla.getDefaultStore",
))
let store = () =>
  seal({"get": get, "set": set, "sub": (atom, listener) => subscribe((), atom, listener)})

@js("jotai.Provider") let provider = props => props["children"]
