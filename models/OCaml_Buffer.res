// OCaml's `Buffer`, as a reference to its text.
open Primitives

let create = _size => ref("")
let contents = buffer => buffer.contents
let length = buffer => String.length(buffer.contents)
let clear = buffer => buffer := ""
let reset = clear
let add_string = (buffer, text) => buffer := buffer.contents ++ text
let add_substring = (buffer, source, start, count) =>
  add_string(buffer, OCaml_String.sub(source, start, count))
let add_char = (buffer, source) => add_string(buffer, uncomputed(source, ()))
let add_buffer = add_char
let add_bytes = add_char
let add_subbytes = add_substring
let add_utf_8_uchar = add_char
let add_utf_16be_uchar = add_char
let add_utf_16le_uchar = add_char
let add_substitute = (buffer, substitute, text) => add_char(buffer, (text, substitute(text)))
let sub = (buffer, start, count) => OCaml_String.sub(buffer.contents, start, count)
let nth = sub
let truncate = (buffer, count) => buffer := sub(buffer, 0, count)
let to_bytes = buffer => [uncomputed(buffer, ())]
let blit = (buffer, start, bytes, offset, count) => put(bytes, offset, sub(buffer, start, count))
