// A `URL` is an opaque value. Its `searchParams` is that value too, so a write to either shows in both.
open Primitives

@js(("new URL", "new url.URL")) @class("URL")
let make = (address, base) => Ecma_Calls.computed(address, base)

@js(("URL.canParse", "URL.prototype.toString", "URL.prototype.toJSON"))
let describe = (address, base) => uncomputed(address, base)
