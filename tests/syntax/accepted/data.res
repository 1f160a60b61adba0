let tuple = (a, b: int, c,)
let arrays = [[], [a,], [...a, b, ...c]]
let lists = list{list{}, list{a, ...b}, list{...a, ...b,}}
let dicts = (dict{}, dict{"a": 1, "b": x => x,})
let objects = {"a": 1, "b c": {"d": 2},}
let records = [{}, {a: 1}, {a, b}, {a,}, {?a}, {a: ?b}, {M.a: 1, M.N.b}, {...r, a: 1}, {...r: t, ?b, @c d}]
let blocks = [{a}, {M.a}, {"a"}, {"a" ++ b}, {a => b}, {A}, {f(a); b}, {let a = 1}]
let constructors = [A, M.A, A(), A(()), A(a, b), A((a, b)), A({a: 1}), A(a: t,), #a(), #a(b, c)]
let accesses = a.b.M.c[0]["d"](e).f[g + 1][h: int]
a.b = 1
a.M.b.c = x => x
a[0] = b[1] = 2
a["b"]["c"] = 3
let first_comma_omitted = {"a": 1 "b": 2}
