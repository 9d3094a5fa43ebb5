#lang racket
(require rackunit rackunit/text-ui)
(run-tests (test-suite "good"
  (test-equal? "a" '(1) '(1)) (test-eq? "b" 1 1) (test-= "c" 1 1.05 0.1) (test-true "d" #t) (test-false "e" #f)
  (test-not-false "f" 0) (test-pred "g" odd? 1) (test-exn "h" exn:fail? (λ () (/ 1 0))) (test-not-exn "i" void)))
(run-tests (test-suite "bad"
  (test-equal? "differs" 1 2)
  (test-true "fails in an operand" (car 1))
  (test-false "goes on" 1)))
; prints: 9 success(es) 0 failure(s) 0 error(s) 9 test(s) run
; prints: 0
; prints: 3
; flags: -w
;| rackunit-shortcuts.rkt:7:3: FAILURE of 'check-equal?' in bad > differs
;|   actual:   1
;|   expected: 2
;| rackunit-shortcuts.rkt:8:3: ERROR in bad: 'car' needs a pair, but was given 1
;| rackunit-shortcuts.rkt:9:3: FAILURE of 'check-false' in bad > goes on
;|   actual:   1
;|   expected: #f
;| 0 success(es) 2 failure(s) 1 error(s) 3 test(s) run
