// Web storage and cookies. A key may hold what the program put there, or what an earlier run left.
open Primitives

@js("localStorage") let local = newDict()
@js("sessionStorage") let session = newDict()

// Since these hold the storages, a binding such as `localStorage.theme` reads the key anew.
@val external heldLocal: 'a = "localStorage"
@val external heldSession: 'a = "sessionStorage"

@js(".getItem")
let getItem = (storage, key) =>
  switch element(storage, key) {
  | None => Ecma_Calls.input()
  | text => text
  }
@js(".setItem")
let setItem = (storage, key, text) => {
  let _ = (heldLocal, heldSession)
  put(storage, key, Array.asText(text))
}
@js(".removeItem")
let removeItem = (storage, key) => {
  let _ = (heldLocal, heldSession)
  removeKey(storage, key)
}
@js("localStorage.clear") let clearLocal = () => Table.clear(heldLocal)
@js("sessionStorage.clear") let clearSession = () => Table.clear(heldSession)
@js("localStorage.key") let localKey = index => keyAt(local, index)
@js("sessionStorage.key") let sessionKey = index => keyAt(session, index)

// To assign a cookie is to add it to the others. The analyses keep those, as the branch may be skipped.
@js("set .cookie")
let setCookie = (document, cookie) =>
  if true {
    document["cookie"] = cookie
  }

let clipboard = ref("")
@js("navigator.clipboard.writeText") let writeText = async text => clipboard := text
@js("navigator.clipboard.readText") let readText = async () => uncomputed(clipboard.contents, ())
