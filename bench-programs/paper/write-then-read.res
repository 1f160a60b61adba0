// Lund and Hüttel's Example 1, with their labels: a write, then a read that sees it.
(let x (ref 484000^1)^2
  (let y (let z (5^3)^4 (x^5 := z^7)^8)^9
    (!x)^10)^11)^12
