// Recoil. Each atom keeps its own state, so the hooks also work on one that unknown code made.
open Primitives

@js("as recoil.Atom")
let withState = initial => {
  let state = ref(initial)
  retain(state)
  {"[[state]]": state}
}

@class("recoil.Atom") @js("recoil.useRecoilValue")
let useRecoilValue = atom => atom["[[state]]"].contents

let write = (atom, update) =>
  atom["[[state]]"] := Ecma_Calls.updated(update, useRecoilValue(atom))

@class("recoil.Atom") @js("recoil.useSetRecoilState")
let useSetRecoilState = atom => update => write(atom, update)

@class("recoil.Atom") @js("recoil.useRecoilState")
let useRecoilState = atom => (useRecoilValue(atom), useSetRecoilState(atom))

// The default is among the values that a read may give already.
@class("recoil.Atom") @js("recoil.useResetRecoilState")
let useResetRecoilState = atom => () => atom["[[state]]"] := useRecoilValue(atom)

// An atom whose default is another atom follows that one, and its effects may set it.
@js("recoil.atom")
let atom = options => {
  let default = options["default"]
  let made = withState(Option.getOr(Option.map(default["[[state]]"], it => it.contents), default))
  Option.forEach(options["effects"], effects =>
    Array.forEach(effects, effect =>
      effect({
        "setSelf": update => write(made, update),
        "onSet": listener => handOut(() => listener(useRecoilValue(made), useRecoilValue(made))),
      })
    )
  )
  made
}

@js("recoil.selector")
let selector = options => {
  let made = withState()
  let tools = {"get": useRecoilValue, "set": write}
  handOut(async () => made["[[state]]"] := (await options["get"](tools)))
  Option.forEach(options["set"], set => handOut(() => set(tools, useRecoilValue(made))))
  made
}

@js("recoil.RecoilRoot")
let root = props => {
  Option.forEach(props["initializeState"], start => start({"get": useRecoilValue, "set": write}))
  props["children"]
}
