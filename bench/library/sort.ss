;; The twin of sort.l5, with Chez's own sort.
(import (chezscheme))
(define (random-list seed)
  (let more ((n 1000000) (seed seed) (xs '()))
    (if (= n 0) xs (more (- n 1) (modulo (* seed 48271) 2147483647) (cons seed xs)))))
(define (checksum xs) (fold-left (lambda (total x) (modulo (+ (* total 31) x) 1000000007)) 0 xs))
(for-each (lambda (seed) (display (checksum (sort < (random-list seed)))) (newline)) '(1 2 3 4))
