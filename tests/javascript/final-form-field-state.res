// Each member of a field's state follows what was done to that field.
let secret = 1
@module("final-form") external createForm: {..} => {..} = "createForm"
let form: {..} = createForm({"onSubmit": _ => (), "initialValues": {"age": 2}})
let register = (name, config: {..}) => {
  let _: unit => unit = form["registerField"](name, _ => (), {"value": true}, config)
}
register("age", Object.make())
register("pin", {"getValidator": () => _ => secret > 1 ? Some("too long") : None})
register("f1", Object.make())
let () = form["change"]("age", secret)
let () = form["blur"](`f${Int.toString(secret)}`)
Console.log(form["getFieldState"]("age")["dirty"]) // leak
Console.log(form["getFieldState"]("pin")["invalid"]) // leak
Console.log(form["getFieldState"]("f1")["touched"]) // leak
Console.log(form["getState"]()["dirtyFields"]) // leak
let other: {..} = createForm({"onSubmit": _ => ()})
Console.log(other["getState"]()["dirtyFields"]) // safe
