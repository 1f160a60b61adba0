let plain = (x => x, _ => 1, () => 1, (()) => 1, (a, b,) => a, ((a, b), {c}, [d]) => a)
let curried = a => b => c => a
let labelled = (~a, ~b as c, ~d: int, ~e as (f, g): t, ~h=1, ~i: option<int>=?, ~j=?, ~k as _=2: int, ()) => a
let results = ((): int => 1, (a): M.t<'a => 'b, [#c]> => a, (a): (int => int) => a, (a): {"b": int} => a)
let asynchronous = (async x => x, async () => await x, async (~a, b): promise<int> => a)
let abstract = (type a b, type c, x: a) => x
let only_types = (type a) => 1
let annotated: type a b. (a, b) => a = (a, _) => a
let quantified: 'a 'b. ('a, 'b) => 'a = (a, _) => a
let attributed = @this (@as("b") ~a, @c d) => a
let calls = [f(), f(()), f(a,), f(~a, ~b=1, ~c?, ~d=?e, ~f: int, ~g=1: int), f(a)(b), f(x => x, _ => 1)]
let partial = [f(a, ...), f(~a, ...), f(_, 1), f(~a=_)]
let names = async(lazy(to), downto, catch, with, list, dict, unpack)
let dotted = ((. a, b) => f(. a, . b, .), (.) => f(.))
let rec even = n => odd(n)
@inline
and odd = n => even(n)
