let minus = {
  a
  -b
  - c
  -.d
}
let brackets = {
  f
  (a, b)
  [c]
  `d`
  None
  (e)
}
let angles = {
  a
  < b
  <c />
}
let percent = {
  a
  % b
  %raw("c")
}
let continued = a
  .b
  ->f
  + 1
  ? c
  : d
let regex = {
  open RegExp
  /a b/->test(text)
}
type t = int
/a/g->ignore
let a = 1; let b = 2;
let c = {1;; 2;}
type arguments_below = option
  <int>
