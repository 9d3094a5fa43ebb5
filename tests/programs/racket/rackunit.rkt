#lang racket
(require rackunit rackunit/text-ui)
(check-equal? (car 1) 2 "an error in an operand")
(check-equal? '(1 "a") 2 "differs")
(check-= 1 1.05 0.1)
(check-true 1)
(check-false #f)
(check-exn exn:fail? (lambda () 1))
(check-exn exn:fail? (lambda () (/ 1 0)))
(test-case "stops" (define n 1) (check-eq? n 2) (displayln "never"))
(run-tests (test-suite "good" (test-case "a" (check-eq? 1 1) (check-not-false 0)) (check-pred odd? 1)))
(run-tests (test-suite "bad" (test-case "a" (check < 2 1)) (test-case "b" (car 1))))
; flags: -w
; prints: 2 success(es) 0 failure(s) 0 error(s) 2 test(s) run
; prints: 0
; prints: 2
;| rackunit.rkt:3:1: ERROR: 'car' needs a pair, but was given 1
;| rackunit.rkt:4:1: FAILURE of 'check-equal?': differs
;|   actual:   '(1 "a")
;|   expected: 2
;| rackunit.rkt:6:1: FAILURE of 'check-true'
;|   actual:   1
;|   expected: #t
;| rackunit.rkt:8:1: FAILURE of 'check-exn'
;|   there was no error
;| rackunit.rkt:10:33: FAILURE of 'check-eq?' in stops
;|   actual:   1
;|   expected: 2
;| rackunit.rkt:12:45: FAILURE of 'check' in bad > a
;|   actual:   2
;|   expected: 1
;| rackunit.rkt:12:60: ERROR in bad > b: 'car' needs a pair, but was given 1
;| 0 success(es) 1 failure(s) 1 error(s) 2 test(s) run
