#lang racket
(list (assoc 2 '((1 a) (3 b)) <) (remove 2 '(1 3 4) <) (remove 9 '(1) =) (remq 'a '(b a a)))
(list (remove-duplicates '(1 3 2 4) (λ (a b) (eq? (odd? a) (odd? b)))) (group-by odd? '(1 2 3 4)) (sort (shuffle '(3 1 2)) <))
(list (begin0 1 (display "then ")) (xor 1 #f) (xor 1 2) (xor #f 2) (map sgn '(-3 0 2)) (~s "a" 'b) (~v '(1) "c"))
(list (rational? 1.5) (rational? +inf.0) (rational? 'a) (nan? 1) (nan? (- +inf.0 +inf.0)))
(pretty-print '(1 "a"))
(with-handlers ((exn:fail? exn-message)) (raise-argument-error 'f "list?" 'x))
(let ((time (λ (n) (* 2 n)))) (time 4))
; prints: '((3 b) (1 4) (1) (b a))
; prints: '((1 2) ((1 3) (2 4)) (1 2 3))
; prints: then '(1 1 #f 2 (-1 0 1) "\"a\" b" "'(1) \"c\"")
; prints: '(#t #f #f #f #t)
; prints: '(1 "a")
; prints: "f: contract violation\n  expected: list?\n  given: 'x"
; prints: 8
