// OCaml's `Random`. A number depends on the seed and on every earlier draw.
open Primitives

module State = {
  let make = seed => ref(uncomputed(seed, ()))
  let make_self_init = make
  let copy = make
  let int = (state, bound) => {
    state := uncomputed(state, bound)
    state.contents
  }
  let bits = int
  let bool = int
  let float = int
  let int32 = int
  let int64 = int
}

let shared = State.make()
let init = seed => shared := uncomputed(seed, ())
let full_init = init
let self_init = init
let set_state = init
let get_state = () => State.copy(shared)
let int = bound => State.int(shared, bound)
let bits = int
let bool = int
let float = int
let int32 = int
let int64 = int
