// flowlog generate family branches --points 300 --seed 0
(let r0 (ref 0)
(let r1 (ref 1)
(let r2 (ref 2)
(let r3 (ref 3)
(let r4 (ref 4)
(let r5 (ref 5)
(let r6 (ref 6)
(let r7 (ref 7)
(let _ (case (LESS (!r0) 1) (true, false) (
  (case (LESS (!r0) 3) (true, false) (
    (case (LESS (!r2) 7) (true, false) (
      (r6 := (MINUS (!r6) (!r7))),
      (r0 := (PLUS (!r0) (!r1))))),
    (case (LESS (!r3) 3) (true, false) (
      (r7 := (TIMES (!r7) (!r5))),
      ())))),
  ()))
(let _ (r6 := (PLUS (!r6) (!r7)))
(let _ (case (LESS (!r7) 6) (true, false) (
  (r4 := (TIMES (!r4) (!r4))),
  (r3 := (MINUS (!r3) (!r0)))))
(let _ (r2 := (MINUS (!r2) (!r3)))
(let _ (case (LESS (!r0) 5) (true, false) (
  (r6 := (TIMES (!r6) (!r4))),
  (r7 := (PLUS (!r7) 4))))
(let _ (r4 := (PLUS (!r4) (!r0)))
(let _ (case (LESS (!r1) 5) (true, false) (
  (case (LESS (!r6) 2) (true, false) (
    (case (LESS (!r0) 1) (true, false) (
      (case (LESS (!r6) 9) (true, false) (
        (),
        (r1 := (PLUS (!r1) (!r1))))),
      ())),
    (case (LESS (!r1) 9) (true, false) (
      (case (LESS (!r3) 8) (true, false) (
        (),
        ())),
      (r0 := (PLUS (!r0) (!r5))))))),
  (case (LESS (!r6) 6) (true, false) (
    (case (LESS (!r3) 7) (true, false) (
      (case (LESS (!r4) 2) (true, false) (
        (r3 := (TIMES (!r3) 7)),
        (r7 := (PLUS (!r7) (!r3))))),
      (r7 := (MINUS (!r7) 4)))),
    (case (LESS (!r6) 3) (true, false) (
      (r1 := (TIMES (!r1) (!r1))),
      (r0 := (MINUS (!r0) (!r3)))))))))
(let _ (r6 := (TIMES (!r6) (!r1)))
(let _ (case (LESS (!r5) 7) (true, false) (
  (case (LESS (!r4) 5) (true, false) (
    (case (LESS (!r3) 4) (true, false) (
      (case (LESS (!r7) 8) (true, false) (
        (r2 := (TIMES (!r2) (!r1))),
        (r2 := (PLUS (!r2) (!r5))))),
      (r7 := (TIMES (!r7) (!r3))))),
    (r4 := (MINUS (!r4) (!r4))))),
  (case (LESS (!r0) 6) (true, false) (
    (r0 := (PLUS (!r0) (!r1))),
    ()))))
(let _ (r0 := (PLUS (!r0) 3))
(let _ (case (LESS (!r5) 1) (true, false) (
  (case (LESS (!r3) 7) (true, false) (
    (case (LESS (!r3) 8) (true, false) (
      (),
      (r7 := (MINUS (!r7) (!r4))))),
    (case (LESS (!r3) 6) (true, false) (
      (),
      (r0 := (PLUS (!r0) (!r5))))))),
  (r3 := (PLUS (!r3) (!r1)))))
(let _ (r4 := (MINUS (!r4) 7))
(!r0)))))))))))))))))))))
