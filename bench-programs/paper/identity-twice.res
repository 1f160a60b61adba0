// Lund and Hüttel's closing example, with their labels: one abstraction, applied twice.
(let x (λ y.y^1)^2
  (x^3 (x^4 1^5)^6)^7)^8
