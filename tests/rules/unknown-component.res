// A component that is unknown code reads its props, calls them and fills refs, and writes no more.
let secret = 1
module Field = {
  @module("widgets") @react.component
  external make: (
    ~value: int,
    ~choices: array<int>,
    ~inputRef: React.ref<int>,
    ~events: {"onChange": int => unit},
  ) => React.element = "Field"
}
let choices = [1, 2]
let inputRef = {React.current: 0}
let onChange = value => {
  Console.log(value) // leak
}
let field = <Field value=secret choices inputRef events={"onChange": onChange} />
let later = () => {
  Console.log(choices) // safe
  Console.log(inputRef.current) // leak
}
