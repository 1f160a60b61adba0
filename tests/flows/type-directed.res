// The compiler picks these constructors by inferred types, which flowlog does not have.
let secret = 1

module Wide = {
  type t = Span(ref<int>, ref<int>) | Named({cell: ref<int>})
  let read = span =>
    switch span {
    | Span(_, cell) | Named({cell}) => cell.contents
    }
}

module Packed = {
  type holder = {cell: ref<int>}
  type t = Span((ref<int>, ref<int>)) | Named(holder)
  let read = span =>
    switch span {
    | Span(pair) => snd(pair).contents
    | Named(holder) => holder.cell.contents
    }
}

Console.log(Packed.read(Span(ref(0), ref(secret)))) // leak
Console.log(Packed.read(Named({cell: ref(secret)}))) // leak
Console.log(Wide.read(Span(ref(0), ref(secret)))) // leak
Console.log(Wide.read(Named({cell: ref(secret)}))) // leak
Console.log(Wide.read(Span(ref(0), ref(2)))) // safe

// A local type hides the scalar one, so the value keeps its parts.
type t = int
let pass = (type t, value: t) => value
Console.log(pass(ref(secret)).contents) // leak
