// Mathematics.

module Constants = {
  let e = 2.718281828459045
  let ln2 = 0.6931471805599453
  let ln10 = 2.302585092994046
  let log2e = 1.4426950408889634
  let log10e = 0.4342944819032518
  let sqrt1_2 = 0.7071067811865476
  let pi = 3.141592653589793
  let sqrt2 = 1.4142135623730951
}

external abs: float => float = "#Math.abs"
external sign: float => float = "#Math.sign"
external ceil: float => float = "#Math.ceil"
external floor: float => float = "#Math.floor"
external round: float => float = "#Math.round"
external trunc: float => float = "#Math.trunc"
external sqrt: float => float = "#Math.sqrt"
external cbrt: float => float = "#Math.cbrt"
external exp: float => float = "#Math.exp"
external log: float => float = "#Math.log"
external log2: float => float = "#Math.log2"
external log10: float => float = "#Math.log10"
external sin: float => float = "#Math.sin"
external cos: float => float = "#Math.cos"
external tan: float => float = "#Math.tan"
external asin: float => float = "#Math.asin"
external acos: float => float = "#Math.acos"
external atan: float => float = "#Math.atan"
external atan2: (~y: float, ~x: float) => float = "#Math.atan2"
external hypot: (float, float) => float = "#Math.hypot"
external pow: (float, ~exp: float) => float = "#**"
external min: (float, float) => float = "#Math.min"
external max: (float, float) => float = "#Math.max"
external minMany: array<float> => float = "#Math.min"
external maxMany: array<float> => float = "#Math.max"
external hypotMany: array<float> => float = "#uncomputed"
external sinh: float => float = "#uncomputed"
external cosh: float => float = "#uncomputed"
external tanh: float => float = "#uncomputed"
external asinh: float => float = "#uncomputed"
external acosh: float => float = "#uncomputed"
external atanh: float => float = "#uncomputed"
external expm1: float => float = "#uncomputed"
external log1p: float => float = "#uncomputed"
external fround: float => float = "#uncomputed"
@js("Math.random") @binds("Math.random") external random: unit => float = "#random"

module Int = {
  let abs = abs
  let sign = sign
  let min = min
  let max = max
  let minMany = minMany
  let maxMany = maxMany
  let pow = pow
  external clz32: int => int = "#uncomputed"
  let imul = (left, right) => left * right
  let floor = number => Float.toInt(floor(number))
  let ceil = number => Float.toInt(ceil(number))
  let random = (least, limit) => least + floor(random() *. Float.fromInt(limit - least))
}
