// The errors of a submission show in the state of the form and of its fields.
let secret = 1

@module("final-form") external createForm: {..} => {..} = "createForm"
@module("final-form") external getIn: ('a, string) => 'b = "getIn"
@module("final-form") external setIn: ('a, string, 'b) => 'a = "setIn"
let form: {..} = createForm({
  "initialValues": {"user": "ann"},
  "onSubmit": async _ => {"user": `locked for ${Int.toString(secret)} days`},
})
let _: unit => unit = form["registerField"]("user", _ => (), {"value": true})
let _: unit = await form["submit"]()
Console.log(form["getState"]()["submitErrors"]["user"]) // leak
Console.log(form["getFieldState"]("user")["submitError"]) // leak
let blank = {"card": {"number": 0, "brand": "visa"}}
let filled = setIn(blank, "card.number", secret)
Console.log(getIn(filled, "card.number")) // leak
