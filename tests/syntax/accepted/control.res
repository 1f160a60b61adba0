if a {b}
if a {b} else if (c) {d} else {e}
if lazy {b}
while a < b {c; d}
for i in 0 to n - 1 {f(i)}
for (i in n downto 0) {f(i)}
for _ in (a) to (b) {()}
let chosen = switch (a, b) {
| (1, _) if c => d
| (2, _) when (c) => d
| _ if f(x => x) =>
  let e = 1
  e;
| exception Not_found => switch a { | _ => 1 }
}->f
let caught = try f(a) catch { | Failure(_) => 1 | _ => 2 }
let braced = try { f(); g() } catch { | _ => 2 }
let local = {
  open! M
  module N = F(M)
  exception Stop(int)
  @a let b = 1
  module(N)
}
