// Node's buffers, and text as bytes. A buffer is an opaque value, which its views are too.
open Primitives
open Ecma_Calls

@makes("Buffer")
@js((
  "Buffer.alloc*",
  "Buffer.concat",
  "Buffer.from of Array",
  "Buffer.from of Buffer",
  "Buffer.from of String",
))
let make = (a, b, c) => {
  let content = mix(a, b, c)
  mayThrow(content)
  opaque(content)
}

// A buffer that is made from an `ArrayBuffer` shares its memory.
@makes("Buffer") @js("Buffer.from")
let from = (source, a, b) => either(make(source, a, b), source)

@js(("Buffer.prototype.subarray", "Buffer.prototype.slice"))
let view = (buffer, start, end) => decided(start, decided(end, buffer))

@js(("Buffer.prototype.write*", "Buffer.prototype.set"))
let write = (buffer, a, b, c, d) => {
  let written = mix(a, b, c, d)
  mayThrow(written)
  put(buffer, written, written)
  written
}

@js((
  "Buffer.prototype.copyWithin",
  "Buffer.prototype.fill",
  "Buffer.prototype.reverse",
  "Buffer.prototype.swap*",
))
let change = (buffer, a, b, c, d) => {
  write(buffer, a, b, c, d)->ignore
  buffer
}

@js("Buffer.prototype.copy")
let copy = (source, target, a, b, c) => uncomputed(write(target, source, a, b, c), sizeOf(target))

@js((
  "Buffer.byteLength",
  "Buffer.compare",
  "Buffer.isBuffer",
  "Buffer.prototype.compare",
  "Buffer.prototype.equals",
  "Buffer.prototype.includes",
  "Buffer.prototype.indexOf",
  "Buffer.prototype.lastIndexOf",
  "Buffer.prototype.toString",
))
let describe = (a, b, c, d) => mix(a, b, c, d)

@js((
  "Buffer.prototype.read*",
  "Buffer.prototype.toJSON",
  "TextEncoder.prototype.encode",
  "atob",
  "btoa",
))
let read = computed

@js("TextEncoder.prototype.encodeInto") let encodeInto = (_, text, target) => write(target, text)
