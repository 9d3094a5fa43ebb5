#lang racket
(define-syntax swap! (syntax-rules () ((_ a b) (let ([t a]) (set! a b) (set! b t)))))
(define-syntax-rule (my-let ([x e]) . body) ((lambda (x) . body) e))
(my-let ([y 1]) y)
(struct point (x y) #:transparent #:mutable)
(set-point-x! (point 1 2) (point-y (point 1 2)))
(call/cc (lambda (k) (k 1)))
(map eval '(1))
(set-mcar! (mcons 1 2) 3)
(for ([i (in-range 3)]) i)
(check-equal? 1 1)
(sort '() < #:key car)
;| each-missing-feature-is-one-error.rkt:2:2: error: 'define-syntax' cannot be used: macros are not supported
;|     2 | (define-syntax swap! (syntax-rules () ((_ a b) (let ([t a]) (set! a b) (set! b t)))))
;|       |  ^~~~~~~~~~~~~
;| each-missing-feature-is-one-error.rkt:5:2: error: 'struct' cannot be used: structs are not supported; 'define-type' declares a type with fields
;|     5 | (struct point (x y) #:transparent #:mutable)
;|       |  ^~~~~~
;| each-missing-feature-is-one-error.rkt:7:2: error: 'call/cc' cannot be used: continuations are not supported; pass a procedure instead
;|     7 | (call/cc (lambda (k) (k 1)))
;|       |  ^~~~~~~
;| each-missing-feature-is-one-error.rkt:8:6: error: 'eval' cannot be used: a program is compiled whole, so no code can be made as it runs
;|     8 | (map eval '(1))
;|       |      ^~~~
;| each-missing-feature-is-one-error.rkt:9:2: error: 'set-mcar!' cannot be used: mutable pairs are not supported; a box or a vector can be changed
;|     9 | (set-mcar! (mcons 1 2) 3)
;|       |  ^~~~~~~~~
;| each-missing-feature-is-one-error.rkt:10:2: error: 'for' cannot be used: the 'for' forms are not supported; write 'do', 'map' or 'for-each'
;|    10 | (for ([i (in-range 3)]) i)
;|       |  ^~~
;| each-missing-feature-is-one-error.rkt:11:2: error: unbound name 'check-equal?'; it needs (require rackunit) [Var]
;|    11 | (check-equal? 1 1)
;|       |  ^~~~~~~~~~~~
;| each-missing-feature-is-one-error.rkt:12:13: error: unbound name '#:key'; keyword arguments are not supported [Var]
;|    12 | (sort '() < #:key car)
;|       |             ^~~~~
