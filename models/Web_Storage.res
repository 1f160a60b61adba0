// Web storage and cookies. A key may hold what the program put there, or what an earlier run left.
open Primitives

@js("localStorage") let local = newDict()
@js("sessionStorage") let session = newDict()

@js(".getItem")
let getItem = (storage, key) => hasKey(storage, key) ? element(storage, key) : Ecma_Calls.input()
@js(".setItem") let setItem = (storage, key, text) => put(storage, key, Array.asText(text))
@js(".removeItem") let removeItem = (storage, key) => removeKey(storage, key)
@js("localStorage.clear") let clearLocal = () => Table.clear(local)
@js("sessionStorage.clear") let clearSession = () => Table.clear(session)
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
