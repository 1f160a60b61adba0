let secret = 1
type atom<'a>
type store = {get: atom<int> => int, set: (atom<int>, int) => unit, sub: (atom<int>, unit => unit) => unit}
@module("jotai") external atom: int => atom<int> = "atom"
@module("jotai") external action: (Null.t<int>, (atom<int> => int, (atom<int>, int) => unit, int) => unit) => atom<int> = "atom"
@module("jotai") external store: unit => store = "getDefaultStore"
let pin = atom(0)
let save = action(Null.null, (_, set, value) => set(pin, value + 1))
store().sub(pin, () => {
  Console.log(store().get(pin)) // leak
})
store().set(save, secret)
type form = {change: (string, int) => unit, submit: unit => unit, registerField: (string, {"value": int} => unit, {"value": bool}) => unit}
@module("final-form") external createForm: {"onSubmit": {..} => unit} => form = "createForm"
let submit = values => {
  Console.log(values["card"]["pin"]) // leak
}
let form = createForm({"onSubmit": submit})
form.registerField("card.pin", field => {
  Console.log(field["value"]) // leak
}, {"value": true})
form.change("card.pin", secret)
form.submit()
type emitter
@module("events") @new external emitter: unit => emitter = "EventEmitter"
@send external on: (emitter, string, int => unit) => emitter = "on"
@send external emit: (emitter, string, int) => unit = "emit"
@send external count: (emitter, string) => int = "listenerCount"
let bus = emitter()->on("a", value => {
  Console.log(value) // leak
})
bus->emit(String.toLowerCase("A"), secret)
if secret > 1 {
  bus->on("b", _ => ())->ignore
}
Console.log(bus->count("b")) // leak
