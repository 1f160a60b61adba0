// An event bus. Handlers are closures kept in mutable data, and may unsubscribe themselves.
type event = Click({x: int, y: int}) | Key(string) | Quit
type subscription = {id: int, handle: event => unit}
type bus = {mutable subscriptions: array<subscription>, mutable lastId: int}

let makeBus = () => {subscriptions: [], lastId: 0}

let subscribe = (bus, handle) => {
  let id = bus.lastId + 1
  bus.lastId = id
  bus.subscriptions = [...bus.subscriptions, {id, handle}]
  () => bus.subscriptions = bus.subscriptions->Array.filter(other => other.id != id)
}

let emit = (bus, event) => bus.subscriptions->Array.forEach(({handle}) => handle(event))

let once = (bus, handle) => {
  let cancel = ref(() => ())
  cancel :=
    subscribe(bus, event => {
      cancel.contents()
      handle(event)
    })
}

let bus = makeBus()
let typed = ref("")
let distance = ref(0)
let running = ref(true)

let stopTyping = subscribe(bus, event =>
  switch event {
  | Key(key) => typed := typed.contents ++ key
  | Click(_) | Quit => ()
  }
)
let _ = subscribe(bus, event =>
  switch event {
  | Click({x, y}) if running.contents => distance := distance.contents + x + y
  | Quit => running := false
  | _ => ()
  }
)
once(bus, event => Console.log2("first:", event))

[Click({x: 3, y: 4}), Key("o"), Key("k")]->Array.forEach(emit(bus, ...))
stopTyping()
[Key("!"), Quit, Click({x: 50, y: 50})]->Array.forEach(emit(bus, ...))
Console.log3(typed.contents, distance.contents, Array.length(bus.subscriptions))
