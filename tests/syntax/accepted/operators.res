let arithmetic = a + b - c * d / e % f ** g +. h -. i *. j /. k ++ l
let comparisons = a == b && c != d || e === f && g !== h || i < j && k <= l || m > n && o >= p
let bits = a &&& b ||| c ^^^ ~~~d << 1 >> 2 >>> 3
let tight = a<b&&c>d||e>=f&&g-1>h%i
let prefixed = - -a + !!b + +c + -.d
let piped = a->f->g(b)->M.h(~c)->Some->#tag->(x => x)->i(_, 1)
cell := cell.contents + 1
let ternary = a ? b : c ? d : e
let nested = a ? b ? c : d : e
let parenthesized = a ? (b) : c => d
let functions = a ? (b, c) => d : (e): t => f
let awaited = await a->f + await b
assert(a)
assert a == b
let coerced = (a :> t, (b: t), (c: t :> u))
let bare = a :> t
let attributed = @a b + @c(1) d
