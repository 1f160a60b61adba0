// final-form and react-final-form. A form's fields are kept apart by their names. All the forms that
// React shows share one set of fields, as the providers of a context share one value.
open Primitives

let newForm = keep => {
  // A name such as `address.city` is a path, so any member of the values may lead to any field.
  let (values, nested) = (newDict(), newDict())
  put(nested, Ecma_Calls.input(), nested)
  put(values, Ecma_Calls.input(), nested)
  let (initial, errors) = (ref(newDict()), ref(newDict()))
  // What was done to each field, such as a focus or a blur, and to the form, such as a submission.
  let (visits, status) = (newDict(), ref(Ecma_Calls.input()))
  {values, nested, initial, errors, keep, visits, status}
}

// A form holds a copy of a field's value, as one whole. Every form may show every field, so the
// values themselves would have to be followed into all of them.
let copy = value => JSON.decode(uncomputed(value, ()))

let change = (form, name, value) => {
  let value = copy(value)
  put(form["values"], name, value)
  put(form["nested"], Ecma_Calls.input(), value)
}

let visit = (form, name) => put(form["visits"], name, Ecma_Calls.input())

let valuesOf = form => Ecma_Calls.either(form["values"], form["initial"].contents)

let stateOf = form => {
  let errors = form["errors"].contents
  let (isValid, isDirty) = (uncomputed(errors, ()), uncomputed(valuesOf(form), ()))
  let (visits, status) = (form["visits"], form["status"].contents)
  let outcome = uncomputed(isValid, status)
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
    error: isValid,
    submitError: isValid,
    hasSubmitErrors: isValid,
    dirtyFields: valuesOf(form),
    dirtyFieldsSinceLastSubmit: valuesOf(form),
    dirtySinceLastSubmit: uncomputed(isDirty, status),
    modified: valuesOf(form),
    modifiedSinceLastSubmit: uncomputed(isDirty, status),
    active: uncomputed(visits, ()),
    touched: visits,
    visited: visits,
    submitting: outcome,
    submitFailed: outcome,
    submitSucceeded: outcome,
  }
}

let fieldOf = (form, name) => {
  let (value, error) = (element(valuesOf(form), name), element(form["errors"].contents, name))
  let (isValid, isDirty) = (uncomputed(error, ()), uncomputed(value, ()))
  let wasVisited = uncomputed(element(form["visits"], name), ())
  let outcome = uncomputed(form["errors"].contents, form["status"].contents)
  let note = _ => visit(form, name)
  {
    ...unknownValue(),
    name,
    value,
    initial: element(form["initial"].contents, name),
    error,
    submitError: error,
    valid: isValid,
    invalid: isValid,
    checked: isDirty,
    dirty: isDirty,
    dirtySinceLastSubmit: isDirty,
    length: isDirty,
    modified: isDirty,
    modifiedSinceLastSubmit: isDirty,
    pristine: isDirty,
    active: wasVisited,
    touched: wasVisited,
    visited: wasVisited,
    submitting: outcome,
    submitFailed: outcome,
    submitSucceeded: outcome,
    focus: note,
    blur: note,
    onFocus: note,
    onBlur: note,
    change: value => change(form, name, value),
    onChange: value => change(form, name, value),
  }
}

let watch = listener => {
  listener()
  handOut(listener)
  () => ()
}

// What a field's options give it to start with, and what its validator makes of it.
let register = (form, name, option, validate) => {
  Option.forEach(option("initialValue"), value => change(form, name, value))
  Option.forEach(option("defaultValue"), value => change(form, name, value))
  Option.forEach(validate, validate =>
    put(form["errors"].contents, name, validate(element(valuesOf(form), name), valuesOf(form)))
  )
}

let rec apiOf = (form, options) => {
  let reset = values => Option.forEach(values, values => form["initial"] := form["keep"](values))
  {
    ...unknownValue(),
    change: (name, value) => change(form, name, value),
    getState: () => stateOf(form),
    getFieldState: name => fieldOf(form, name),
    subscribe: listener => watch(() => listener(stateOf(form))),
    registerField: (name, listener, _subscription, config) =>
      watch(() => {
        let option = key => Option.flatMap(config, config => element(config, key))
        visit(form, name)
        register(form, name, option, Option.map(option("getValidator"), get => get()))
        listener({...fieldOf(form, name), data: option("data")})
      }),
    getRegisteredFields: () => Table.keys(form["visits"]),
    focus: name => visit(form, name),
    blur: name => visit(form, name),
    resetFieldState: name => visit(form, name),
    batch: work => work(),
    initialize: reset,
    reset,
    restart: reset,
    // The errors of a submission are returned or given to a callback.
    submit: () => {
      let fail = errors => put(form["errors"].contents, Ecma_Calls.input(), uncomputed(errors, ()))
      form["status"] := Ecma_Calls.input()
      Option.forEach(options, it => fail(it["onSubmit"](valuesOf(form), apiOf(form), fail)))
      Promise.resolve(form["errors"].contents)
    },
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
  register(shown, name, option, option("validate"))
  let input = {
    ...field,
    value: convert(option("format"), field["value"]),
    onChange: value => change(shown, name, convert(option("parse"), value)),
  }
  {"input": input, "meta": {...field, data: option("data")}}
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
