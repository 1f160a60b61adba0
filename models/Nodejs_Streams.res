// The streams of Node and of the web. A stream is an opaque value, so all that it was given may come out.
// Its constructor is unknown code, which calls the functions among its options.
open Primitives

let chunkOf = stream => stream["[[chunk]]"]

@makes("stream.Readable") @js("stream.Readable.from")
let from = (source, options) => unknownValue()(source, options)

@js((
  "stream.*.prototype.destroy",
  "stream.*.prototype.push",
  "stream.*.prototype.unshift",
  "stream.*.prototype.write",
  "stream.*.prototype.end",
))
let write = (stream, chunk, encoding) => {
  stream["[[chunk]]"] = chunk
  stream["[[encoding]]"] = encoding
  chunkOf(stream)
}

@js("stream.*.prototype.read") let read = (stream, size) => write(stream, size)

@js(("stream.**.prototype.on", "stream.**.prototype.once", "stream.**.prototype.addListener"))
let on = (stream, channel, listener) => {
  stream["[[channel]]"] = channel
  Ecma_Calls.anytime(() => decided(scalar(chunkOf(stream)), listener)(chunkOf(stream)))
  stream
}

@js(("stream.*.prototype.pipe", "ReadableStream.prototype.pipeTo"))
let pipe = (source, target, options) => {
  write(target, chunkOf(source), options)->ignore
  target
}
