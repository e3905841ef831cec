; Three jobs of 3, 2 and 4 hours share one machine. The second cannot start before hour 1, and is due at hour 4.
(set-logic QF_LRA)
(declare-const a Real)
(declare-const b Real)
(declare-const c Real)
(declare-const end Real)
(define-fun apart ((x Real) (x-takes Real) (y Real) (y-takes Real)) Bool
  (or (<= (+ x x-takes) y) (<= (+ y y-takes) x)))
(assert (and (<= 0 a (- end 3)) (<= 1 b 2) (<= 0 c (- end 4))))
(assert (and (apart a 3 b 2) (apart a 3 c 4) (apart b 2 c 4)))

; Nine hours of work do not fit in less than ten.
(check-sat-assuming ((< end 10)))
(check-sat-assuming ((= end 10)))
(get-value (a b c))
