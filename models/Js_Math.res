// `Js.Math`.
include Math

external pow_float: (~base: float, ~exp: float) => float = "#**"
external pow_int: (~base: int, ~exp: int) => int = "#**"
let _E = Constants.e
let _PI = Constants.pi
let abs_int = abs
let abs_float = abs
let sign_int = sign
let sign_float = sign
let min_int = min
let min_float = min
let max_int = max
let max_float = max
let minMany_int = minMany
let minMany_float = minMany
let maxMany_int = maxMany
let maxMany_float = maxMany
let random_int = Int.random
let ceil_float = ceil
let floor_float = floor
let ceil_int = Int.ceil
let floor_int = Int.floor
let unsafe_ceil_int = Int.ceil
let unsafe_floor_int = Int.floor
let ceil = Int.ceil
let floor = Int.floor
let _LN2 = Constants.ln2
let _LN10 = Constants.ln10
let _LOG2E = Constants.log2e
let _LOG10E = Constants.log10e
let _SQRT1_2 = Constants.sqrt1_2
let _SQRT2 = Constants.sqrt2
let clz32 = Int.clz32
let imul = Int.imul
let unsafe_ceil = ceil
let unsafe_floor = floor
let unsafe_round = round
let unsafe_trunc = trunc
