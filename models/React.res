// React. Rendering, effects and handlers are handed to the outside, which may run them any number
// of times. State is retained, so that a write reaches the reads of a later render.
open Primitives

type ref<'a> = {mutable current: 'a}

let null = nullValue()
external string: string => element = "#implicit:[[shown]]"
external int: int => element = "#implicit:[[shown]]"
external float: float => element = "#implicit:[[shown]]"
external array: array<element> => element = "#identity"
external component: 'a => 'a = "#identity"

// React runs its work later, unless the program has it flushed. Then it may run at any unknown call.
external flushable: 'a => 'a = "#implicit:[[flushed]]"
@js("implicit [[flushed]]")
let runAnytime = work => {
  // What other work throws does not come out of the hook that adds this.
  try unknownValue()["[[work]]"] = work catch {
  | _ => ()
  }
  work
}

// In a program that unmounts a root, that decides whether effects are cleaned up.
external mounted: 'a => 'a = "#implicit:[[unmounted]]"
let roots = Ecma_Calls.opaque()
@js("implicit [[unmounted]]") let whileMounted = work => decided(roots["state"], work)

// Notes what a rendering throws, in a program that has an error boundary.
external guarded: 'a => 'a = "#implicit:[[guarded]]"

// Adds what the component gives, in a program that renders to a string.
external withOutput: 'a => 'a = "#implicit:[[output]]"

// A parent reads nothing back from its child, so rendering only hands the props over.
let jsx = (component, props) => {
  handOut(
    flushable(() => {
      render(component, props)
      ()
    }),
  )
  withOutput(guarded(seal({"type": component, "props": props})))
}
let jsxs = jsx
let createElement = jsx
let createElementVariadic = (component, props, children) => jsx(component, {...props, children})
let isValidElement = value => uncomputed(scalar(value), ())

// The key decides whether the component starts afresh. JSX that has one passes it among the props.
let jsxKeyed = (component, props, ~key=props["key"]) => jsx(decided(key, component), props)
let jsxsKeyed = jsxKeyed

// All renderings of a component are taken together, so the new props need no merging with the old.
let cloneElement = (original, props) => {
  handOut(props)
  Ecma_Calls.either(original, jsx(original["type"], props))
}

module Children = {
  let toArray = children => {
    let found = []
    let rec add = child =>
      switch child {
      | JSON.Array(items) => Array.forEach(items, add)
      | _ => appendIf(found, child !== null, sizeOf(found), child)
      }
    add(children)
    found
  }
  let map = (children, transform) => Array.mapWithIndex(toArray(children), transform)
  let mapWithIndex = map
  let forEach = (children, visit) => Array.forEachWithIndex(toArray(children), visit)
  let forEachWithIndex = forEach
  let count = children => sizeOf(toArray(children))
  let only = children => children
}

let lazy_ = load => async props => (await load())(props)

// Whether it renders again is decided by its props.
let memo = component => props => {
  render(decided(element(props, Ecma_Calls.input()), component), props)
  withOutput(seal({"type": component, "props": props}))
}
let memoCustomCompareProps = (component, areEqual) => props =>
  decided(areEqual(props, props), component(props))
let forwardRef = component => props => component(props, props["ref"])
let setDisplayName = (_, _) => ()
let displayName = component => component["displayName"]

module Fragment = {
  let make = props => props["children"]
}
module StrictMode = Fragment
let fragment = Fragment.make
let jsxFragment = Fragment.make

module Suspense = {
  let make = props => [props["children"], props["fallback"]]
}

let createRef = () => {current: nullValue()}

let useRef = current => {
  let holder = {current: current}
  retain(holder)
  holder
}

let useState = initial => {
  let state = ref(initial())
  retain(state)
  (state.contents, update => state := update(state.contents))
}

let useReducer = (reduce, initial) => {
  let state = ref(initial)
  retain(state)
  (state.contents, action => state := reduce(state.contents, action))
}
let useReducerWithMapState = (reduce, seed, initial) => useReducer(reduce, initial(seed))

// A memo is a new value whenever its dependencies change.
let useMemo = (compute, dependencies) => {
  let cache = ref(decided(element(dependencies, 0), compute)())
  retain(cache)
  cache.contents
}
let useCallback = (callback, dependencies) => decided(element(dependencies, 0), callback)

// Whether an effect runs again is decided by its dependencies, a tuple or an array.
let useEffect0 = effect => handOut(flushable(mounted(effect)))
let useEffect = (effect, dependencies) =>
  useEffect0(() => decided(element(dependencies, 0), effect)())

let useSyncExternalStore = (~subscribe, ~getSnapshot) => {
  handOut(() => subscribe(() => ()))
  getSnapshot()
}
let useSyncExternalStoreWithServerSnapshot = (~subscribe, ~getSnapshot, ~getServerSnapshot) =>
  scalar(unknownValue()) ? getServerSnapshot() : useSyncExternalStore(~subscribe, ~getSnapshot)

let useDeferredValue = (value, ~initialValue=value) => Ecma_Calls.either(value, initialValue)

let useTransition = () => {
  let isPending = ref(Ecma_Calls.input())
  retain(isPending)
  let start = action => {
    isPending := true
    action()
  }
  (isPending.contents, start)
}
let useTransitionAsync = useTransition
let startTransition = action => action()
let startTransitionAsync = startTransition

let act = action => {
  let result = action()
  Ecma_Calls.switches["[[flushed]]"] = true
  Ecma_Calls.switches["[[nodes]]"] = true
  Ecma_Calls.switches["[[handlers]]"] = true
  unknownValue()->ignore
  result
}

let useActionState = (action, initial, ~permalink as _=?) => {
  let (state, setState) = useState(() => initial)
  let (isPending, start) = useTransition()
  let run = async payload => {
    let next = await action(state, payload)
    setState(_ => next)
  }
  (state, payload => start(() => run(payload)), isPending)
}

let useOptimistic = (actual, ~updateFn=?) =>
  useReducer(Option.getOr(updateFn, (old, update) => Ecma_Calls.updated(update, old)), actual)

let usePromise = promise => {
  let (value, setValue) = useState(() => ())
  Promise.thenResolve(promise, next => setValue(_ => next))->ignore
  value
}
external promise: promise<element> => element = "#identity"

let useImperativeHandle = (holder, make, dependencies) =>
  useEffect(() => ReactDOM.attach(holder, make()), dependencies)
let useImperativeHandle0 = (holder, make) => useImperativeHandle(holder, make, [])
let useId = () => scalar(unknownValue())

let createContext = default => ref(default)
let useContext = context => context.contents

module Context = {
  let provider = context => props => {
    context := props["value"]
    props["children"]
  }
}

let useMemo0 = compute => useMemo(compute, [])
let useMemo1 = useMemo
let useMemo2 = useMemo
let useMemo3 = useMemo
let useMemo4 = useMemo
let useMemo5 = useMemo
let useMemo6 = useMemo
let useMemo7 = useMemo
let useCallback0 = callback => callback
let useCallback1 = useCallback
let useCallback2 = useCallback
let useCallback3 = useCallback
let useCallback4 = useCallback
let useCallback5 = useCallback
let useCallback6 = useCallback
let useCallback7 = useCallback
let useEffect1 = useEffect
let useEffect2 = useEffect
let useEffect3 = useEffect
let useEffect4 = useEffect
let useEffect5 = useEffect
let useEffect6 = useEffect
let useEffect7 = useEffect
let useEffectOnEveryRender = useEffect0
let useLayoutEffect = useEffect
let useLayoutEffect0 = useEffect0
let useLayoutEffect1 = useEffect
let useLayoutEffect2 = useEffect
let useLayoutEffect3 = useEffect
let useLayoutEffect4 = useEffect
let useLayoutEffect5 = useEffect
let useLayoutEffect6 = useEffect
let useLayoutEffect7 = useEffect
let useLayoutEffectOnEveryRender = useEffect0
let useInsertionEffect = useEffect
let useInsertionEffect0 = useEffect0
let useInsertionEffectOnEveryRender = useEffect0
let useInsertionEffect1 = useEffect
let useInsertionEffect2 = useEffect
let useInsertionEffect3 = useEffect
let useInsertionEffect4 = useEffect
let useInsertionEffect5 = useEffect
let useInsertionEffect6 = useEffect
let useInsertionEffect7 = useEffect
let useImperativeHandleOnEveryRender = useImperativeHandle0
let useImperativeHandle1 = useImperativeHandle
let useImperativeHandle2 = useImperativeHandle
let useImperativeHandle3 = useImperativeHandle
let useImperativeHandle4 = useImperativeHandle
let useImperativeHandle5 = useImperativeHandle
let useImperativeHandle6 = useImperativeHandle
let useImperativeHandle7 = useImperativeHandle

module Uncurried = {
  let useState = useState
  let useReducer = useReducer
  let useReducerWithMapState = useReducerWithMapState
  let useCallback = useCallback
  let useCallback0 = useCallback0
  let useCallback1 = useCallback1
  let useCallback2 = useCallback2
  let useCallback3 = useCallback3
  let useCallback4 = useCallback4
  let useCallback5 = useCallback5
  let useCallback6 = useCallback6
  let useCallback7 = useCallback7
}

@@internal(("flushable", "runAnytime", "guarded", "withOutput", "mounted", "roots", "whileMounted"))
