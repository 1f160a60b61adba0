// The example in the conclusion of Lund and Hüttel's paper: one abstraction, applied twice.
(let x (λ y.y¹)² (x³ (x⁴ 1⁵)⁶)⁷)⁸
