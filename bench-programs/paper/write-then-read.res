// Example 1 of Lund and Hüttel's paper. Examples 2 to 4 are about this program too.
(let x (ref 484000¹)²
  (let y (let z (5³)⁴
     (x⁵:=z⁷)⁸)⁹ (!x)¹⁰)¹¹)¹²
