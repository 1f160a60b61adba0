// flowlog generate family aliases --points 300 --seed 0
(let total (ref 0)
(let r0 (ref 0)
(let r1 (ref 1)
(let r2 (ref 2)
(let r3 (ref 3)
(let r4 (ref 4)
(let r5 (ref 5)
(let r6 (ref 6)
(let r7 (ref 7)
(let r8 (case (!total) (0, _) (r4, r0))
(let _ (total := (PLUS (!total) (!r8)))
(let r9 r2
(let _ (r1 := (PLUS (!r5) 7))
(let r10 (ref (!total))
(let _ (r0 := (PLUS (!r7) 2))
(let r11 r9
(let _ (total := (PLUS (!total) (!r11)))
(let r12 r0
(let _ (r2 := (PLUS (!r1) 9))
(let r13 r10
(let _ (total := (PLUS (!total) (!r13)))
(let r14 r8
(let _ (r5 := (PLUS (!r5) 1))
(let r15 r14
(let _ (total := (PLUS (!total) (!r15)))
(let r16 r3
(let _ (total := (PLUS (!total) (!r16)))
(let r17 r16
(let _ (r17 := (PLUS (!r12) 6))
(let r18 r6
(let _ (total := (PLUS (!total) (!r18)))
(let r19 r12
(let _ (r4 := (PLUS (!r12) 1))
(let r20 r13
(let _ (r17 := (PLUS (!r1) 2))
(let r21 r20
(let _ (r15 := (PLUS (!r11) 3))
(let r22 (let box (ref r5) (!box))
(let _ (total := (PLUS (!total) (!r22)))
(let r23 r15
(let _ (total := (PLUS (!total) (!r23)))
(let r24 r23
(let _ (total := (PLUS (!total) (!r24)))
(let r25 r19
(let _ (r10 := (PLUS (!r17) 7))
(let r26 (let box (ref r11) (!box))
(let _ (total := (PLUS (!total) (!r26)))
(let r27 r24
(let _ (r13 := (PLUS (!r1) 9))
(let r28 r18
(let _ (total := (PLUS (!total) (!r28)))
(let r29 r17
(let _ (r22 := (PLUS (!r27) 4))
(let r30 r21
(let _ (total := (PLUS (!total) (!r30)))
(let r31 r1
(let _ (total := (PLUS (!total) (!r31)))
(let r32 r30
(let _ (total := (PLUS (!total) (!r32)))
(let r33 (ref (!total))
(let _ (r20 := (PLUS (!r27) 9))
(let r34 (let box (ref r31) (!box))
(let _ (r31 := (PLUS (!r29) 2))
(let r35 r33
(let _ (total := (PLUS (!total) (!r35)))
(let r36 r28
(let _ (total := (PLUS (!total) (!r36)))
(!total))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
