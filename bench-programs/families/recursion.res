// flowlog generate family recursion --points 300 --seed 0
(let v0 1
(let r1 (ref v0)
(let rec f1 (\n. (case (LESS n 1) (true, false) (v0,
  (PLUS (f1 (MINUS n 1)) (f1 (MINUS n 2))))))
(let v1 (PLUS (f1 2) (!r1))
(let r2 (ref v1)
(let rec f2 (\n. (case (LESS n 1) (true, false) (v0,
  (let own (ref n) (let _ (r2 := (f2 (MINUS n 1))) (PLUS (!own) (!r2)))))))
(let v2 (PLUS (f2 4) (!r2))
(let r3 (ref v2)
(let rec f3 (\n. (case (LESS n 1) (true, false) (v0,
  (MINUS (f3 (MINUS n 1)) (f3 (MINUS n 2))))))
(let v3 (PLUS (f3 5) (!r3))
(let r4 (ref v3)
(let rec f4 (\n. (case (LESS n 1) (true, false) (v3,
  (let other (\m. (let _ (r4 := m) (f4 (MINUS m 1)))) (other (MINUS n 1))))))
(let v4 (PLUS (f4 2) (!r4))
(let r5 (ref v4)
(let rec f5 (\n. (case (LESS n 1) (true, false) (v3,
  (PLUS (f5 (MINUS n 1)) (f5 (MINUS n 2))))))
(let v5 (PLUS (f5 5) (!r5))
(let r6 (ref v5)
(let rec f6 (\n. (case (LESS n 1) (true, false) (v0,
  (let _ (r6 := (MINUS (!r6) n)) (f6 (MINUS n 1))))))
(let v6 (PLUS (f6 2) (!r6))
(let r7 (ref v6)
(let rec f7 (\n. (case (LESS n 1) (true, false) (v4,
  (let other (\m. (let _ (r7 := m) (f7 (MINUS m 1)))) (other (MINUS n 1))))))
(let v7 (PLUS (f7 2) (!r7))
(let r8 (ref v7)
(let rec f8 (\n. (case (LESS n 1) (true, false) (v2,
  (TIMES (f8 (MINUS n 1)) (f8 (MINUS n 2))))))
(let v8 (PLUS (f8 4) (!r8))
(let r9 (ref v8)
(let rec f9 (\n. (case (LESS n 1) (true, false) (v4,
  (let own (ref n) (let _ (r9 := (f9 (MINUS n 1))) (MINUS (!own) (!r9)))))))
(let v9 (PLUS (f9 3) (!r9))
(let r10 (ref v9)
(let rec f10 (\n. (case (LESS n 1) (true, false) (v3,
  (PLUS (f10 (MINUS n 1)) (f10 (MINUS n 2))))))
(let v10 (PLUS (f10 4) (!r10))
v10)))))))))))))))))))))))))))))))
