#lang racket
;; l5c --run tests.rkt prints what racket tests.rkt prints.
(require rackunit "lazy.rkt" "trees.rkt")

(take (sieve (integers-from 2)) 8)
(check-equal? (take (lzl-map sqr (integers-from 1)) 3) '(1 4 9) "squares")

(define tree '(1 (two ("three" #\4)) () (5)))
(leaves tree)
(tree-map (lambda (leaf) (if (number? leaf) (* 10 leaf) leaf)) tree)
(find-leaf$ string? tree string-length (lambda () 'none))
(find-leaf$ boolean? tree identity (lambda () 'none))

(define tables '(((a . 1) (b . 2)) ((b . 3))))
(collect$ tables 'b (lambda (found) (cons 'found found)) (const 'missing))
(check-eq? (collect$ tables 'a identity (const 'missing)) 'missing)
(check-exn exn:fail? (lambda () (get-value 'table 'key)))
