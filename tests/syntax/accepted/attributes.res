@@warning("-27")
@@a.b
%%raw(`var a = 1`)
%%private(let a = 1)
%%private(
  let b = 2
  @val external c: int = "c"
)
@a @b.c() @module @as("d") @open(1) let d = %raw("1")
@a (1)
@a(:int) @b(:let a: int) @c(? Some(a) if a) @d({e: 1}) let e = %f.g
