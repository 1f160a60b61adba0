// The names that every file sees.

type ref<'a> = {mutable contents: 'a}
type result<'a, 'b> = Ok('a) | Error('b)

exception Not_found
exception Exit
exception End_of_file
exception Division_by_zero
exception Failure(string)
exception Invalid_argument(string)
exception Match_failure(string, int, int)
exception Assert_failure(string, int, int)
exception JsExn(unknown)

external throw: exn => 'a = "#throw"
external raise: exn => 'a = "#throw"
let failwith = message => throw(Failure(message))
let invalid_arg = message => throw(Invalid_argument(message))
let panic = message => JsError.throwNamed("Error", "Panic! " ++ message)

let ref = contents => {contents: contents}
let incr = counter => counter.contents = counter.contents + 1
let decr = counter => counter.contents = counter.contents - 1
let ignore = _ => ()
let fst = ((first, _)) => first
let snd = ((_, second)) => second
let null = Primitives.nullValue()
let undefined = ()
external typeof: 'a => Type.t = "#typeof"

external compare: ('a, 'a) => int = "#compare"
let min = (left, right) => left < right ? left : right
let max = (left, right) => left > right ? left : right
external not: bool => bool = "#!"

let succ = number => number + 1
let pred = number => number - 1
let max_int = 2147483647
let min_int = -2147483648
external mod: (int, int) => int = "#%"
external abs: int => int = "#Math.abs"
external land: (int, int) => int = "#&&&"
external lor: (int, int) => int = "#|||"
external lxor: (int, int) => int = "#^^^"
external lnot: int => int = "#~~~"
external lsl: (int, int) => int = "#<<"
external lsr: (int, int) => int = "#>>>"
external asr: (int, int) => int = "#>>"

let infinity = Float.Constants.positiveInfinity
let neg_infinity = Float.Constants.negativeInfinity
let nan = Float.Constants.nan
let max_float = Float.Constants.maxValue
let min_float = 2.2250738585072014e-308
let epsilon_float = Float.Constants.epsilon
external abs_float: float => float = "#Math.abs"
external mod_float: (float, float) => float = "#%"
external sqrt: float => float = "#Math.sqrt"
external exp: float => float = "#Math.exp"
external log: float => float = "#Math.log"
external log10: float => float = "#Math.log10"
external sin: float => float = "#Math.sin"
external cos: float => float = "#Math.cos"
external tan: float => float = "#Math.tan"
external asin: float => float = "#Math.asin"
external acos: float => float = "#Math.acos"
external sinh: float => float = "#uncomputed"
external cosh: float => float = "#uncomputed"
external tanh: float => float = "#uncomputed"
external log1p: float => float = "#uncomputed"
external classify_float: float => fpclass = "#uncomputed"
external atan: float => float = "#Math.atan"
external atan2: (float, float) => float = "#Math.atan2"
external ceil: float => float = "#Math.ceil"
external floor: float => float = "#Math.floor"

external float: int => float = "#Number.toFloat"
external float_of_int: int => float = "#Number.toFloat"
external int_of_float: float => int = "#Number.toInt"
external truncate: float => int = "#Number.toInt"
external int_of_char: char => int = "#scalar"
external char_of_int: int => char = "#scalar"
external string_of_int: int => string = "#String.make"
external string_of_bool: bool => string = "#String.make"
external int_of_string_opt: string => option<int> = "#Number.parseInt32"
let int_of_string = text =>
  switch int_of_string_opt(text) {
  | Some(number) => number
  | None => failwith("int_of_string")
  }

let setTimeout = Timers.setTimeout
let setTimeoutFloat = Timers.setTimeout
let clearTimeout = Timers.clearTimeout
let setInterval = Timers.setInterval
let setIntervalFloat = Timers.setInterval
let clearInterval = Timers.clearInterval
@binds("encodeURI") external encodeURI: string => string = "#String.encodeURI"
@binds("encodeURIComponent")
external encodeURIComponent: string => string = "#String.encodeURIComponent"
@binds("decodeURI") let decodeURI = text => String.decoded(text)
@binds("decodeURIComponent") let decodeURIComponent = text => String.decoded(text)

@val external window: Dom.window = "window"
@val external document: Dom.document = "document"
@val external globalThis: {..} = "globalThis"

let bool_of_string = text => Bool.fromStringOrThrow(text)
let bool_of_string_opt = text => Bool.fromString(text)
let assertEqual = (first, second) => assert(first == second)
let __LINE_OF__ = value => (Primitives.uncomputed((), ()), value)
let __LOC_OF__ = __LINE_OF__
let __POS_OF__ = __LINE_OF__
external __unsafe_cast: 'a => 'b = "#identity"
external string_get: (string, int) => char = "#String.codePointAt"
external unsafe_char_of_int: int => char = "#scalar"

let import = async value => value

// Only ReScript 11 has these.
@binds("console.log") external print_endline: string => unit = "#print"
@binds("console.log") external print_string: string => unit = "#print"
@binds("console.log") external print_int: int => unit = "#print"
@binds("console.log") external print_float: float => unit = "#print"
@binds("console.error") external prerr_endline: string => unit = "#printError"
let print_newline = () => print_endline("")
let prerr_newline = () => prerr_endline("")
external raise_notrace: exn => 'a = "#throw"
external expm1: float => float = "#uncomputed"
external copysign: (float, float) => float = "#uncomputed"
external hypot: (float, float) => float = "#uncomputed"
external ldexp: (float, int) => float = "#uncomputed"
external string_of_float: float => string = "#uncomputed"
external valid_float_lexem: string => string = "#uncomputed"
let float_of_string_opt = text => Float.fromString(text)
let float_of_string = text => Belt_Option.getExn(Float.fromString(text))
let frexp = number => (expm1(number), expm1(number))
let modf = frexp
let at_exit = work => Primitives.handOut(work)
@binds("process.exit") let exit = _status => ()
