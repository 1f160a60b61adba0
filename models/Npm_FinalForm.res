// final-form and react-final-form. A form's fields are kept apart by their names. All the forms that
// React shows share one set of fields, as the providers of a context share one value.
open Primitives

let newForm = keep => {
  // A name such as `address.city` is a path, so any member of the values may lead to any field.
  let (values, nested) = (newDict(), newDict())
  put(nested, Ecma_Calls.input(), nested)
  put(values, Ecma_Calls.input(), nested)
  let (initial, errors) = (ref(newDict()), ref(newDict()))
  {"values": values, "nested": nested, "initial": initial, "errors": errors, "keep": keep}
}

// A form holds a copy of a field's value, as one whole. Every form may show every field, so the
// values themselves would have to be followed into all of them.
let copy = value => JSON.decode(uncomputed(value, ()))

let change = (form, name, value) => {
  let value = copy(value)
  put(form["values"], name, value)
  put(form["nested"], Ecma_Calls.input(), value)
}

let valuesOf = form => Ecma_Calls.either(form["values"], form["initial"].contents)

let stateOf = form => {
  let errors = form["errors"].contents
  let (isValid, isDirty) = (uncomputed(errors, ()), uncomputed(valuesOf(form), ()))
  {
    ...unknownValue(),
    values: valuesOf(form),
    initialValues: form["initial"].contents,
    errors,
    submitErrors: errors,
    valid: isValid,
    invalid: isValid,
    hasValidationErrors: isValid,
    dirty: isDirty,
    pristine: isDirty,
  }
}

let fieldOf = (form, name) => {
  let error = element(form["errors"].contents, name)
  {
    ...unknownValue(),
    name,
    value: element(valuesOf(form), name),
    error,
    valid: uncomputed(error, ()),
    change: value => change(form, name, value),
    onChange: value => change(form, name, value),
  }
}

let watch = listener => {
  listener()
  handOut(listener)
  () => ()
}

let rec apiOf = (form, options) => {
  let reset = values => Option.forEach(values, values => form["initial"] := form["keep"](values))
  {
    ...unknownValue(),
    change: (name, value) => change(form, name, value),
    getState: () => stateOf(form),
    getFieldState: name => fieldOf(form, name),
    subscribe: listener => watch(() => listener(stateOf(form))),
    registerField: (name, listener) => watch(() => listener(fieldOf(form, name))),
    batch: work => work(),
    initialize: reset,
    reset,
    restart: reset,
    submit: () =>
      Option.forEach(options, it => {
        let errors = it["onSubmit"](valuesOf(form), apiOf(form))
        put(form["errors"].contents, Ecma_Calls.input(), uncomputed(errors, ()))
      }),
  }
}

let start = (form, options) => {
  let api = apiOf(form, options)
  api["initialize"](options["initialValues"])
  Option.forEach(options["validate"], validate =>
    watch(() => form["errors"] := validate(valuesOf(form)))
  )
  api
}

// A mutator gets the form's insides as one opaque value, and may change any field through it.
@js("final-form.createForm")
let createForm = options => {
  let form = newForm(values => values)
  let bind = mutator => (a, b, c) => {
    let insides = Ecma_Calls.opaque(uncomputed(valuesOf(form), ()))
    mutator([a, b, c], insides, insides)->ignore
    change(form, Ecma_Calls.input(), insides)
  }
  let mutators = Option.map(options["mutators"], all => Dict.mapValues(all, bind))
  {...start(form, options), mutators}
}

let shown = newForm(copy)

// Shows a component's props through whichever of its three ways it was given.
let render = (props, given) => [
  Option.map(props["render"], render => render(given)),
  Option.map(props["component"], component => React.jsx(component, {...props, input: given["input"]})),
  Ecma_Calls.updated(props["children"], given),
]

@js("react-final-form.useForm") let useForm = _name => apiOf(shown)
@js("react-final-form.useFormState")
let useFormState = options => {
  Option.forEach(Option.flatMap(options, it => it["onChange"]), it => it(stateOf(shown)))
  stateOf(shown)
}

@js("react-final-form.useField")
let useField = (name, options) => {
  let field = fieldOf(shown, name)
  let option = key => Option.flatMap(options, options => element(options, key))
  let convert = (convert, value) => Option.mapOr(convert, value, it => it(value, name))
  Option.forEach(option("initialValue"), field["change"])
  Option.forEach(option("validate"), validate =>
    put(shown["errors"].contents, name, validate(field["value"], valuesOf(shown)))
  )
  let input = {
    ...field,
    value: convert(option("format"), field["value"]),
    onChange: value => change(shown, name, convert(option("parse"), value)),
  }
  {"input": input, "meta": field}
}

@js("react-final-form.Field")
let field = props => render(props, useField(props["name"], props))
@js("react-final-form.FormSpy")
let formSpy = props => render(props, {...useFormState(props), form: useForm()})

@js("react-final-form.Form")
let form = props => {
  let form = start(shown, props)
  handOut(form["submit"])
  render(props, {...stateOf(shown), form, handleSubmit: form["submit"]})
}
