#lang racket
(define (f x) x)
(define n 5)
(f 1 2)
(n 1)
(+ 1 2 "three")
(car '())
(string-length (+ 1 2))
(car 1 2)
(map f 1/2)
;| certain-failures.rkt:4:1: warning: this procedure does not take 2 operands [-Wcertain-failure]
;|     4 | (f 1 2)
;|       | ^~~~~~~
;| certain-failures.rkt:5:2: warning: this is called, but it is a number and not a procedure [-Wcertain-failure]
;|     5 | (n 1)
;|       |  ^
;| certain-failures.rkt:6:8: warning: operand 3 of '+' is a string, but it needs a number [-Wcertain-failure]
;|     6 | (+ 1 2 "three")
;|       |        ^~~~~~~
;| certain-failures.rkt:7:6: warning: operand 1 of 'car' is the empty list, but it needs a pair [-Wcertain-failure]
;|     7 | (car '())
;|       |      ^~~
;| certain-failures.rkt:8:16: warning: operand 1 of 'string-length' is a number, but it needs a string [-Wcertain-failure]
;|     8 | (string-length (+ 1 2))
;|       |                ^~~~~~~
;| certain-failures.rkt:9:1: warning: this procedure does not take 2 operands [-Wcertain-failure]
;|     9 | (car 1 2)
;|       | ^~~~~~~~~
;| certain-failures.rkt:10:8: warning: '1/2' is read as a double, since there are no exact fractions [-Winexact]
;|    10 | (map f 1/2)
;|       |        ^~~
;| certain-failures.rkt:10:8: warning: operand 2 of 'map' is a number, but it needs a list [-Wcertain-failure]
;|    10 | (map f 1/2)
;|       |        ^~~
