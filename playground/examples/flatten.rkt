#lang racket
; With no types, a list can hold both numbers and lists.
(define (leaves tree)
  (cond ((empty? tree) '())
        ((pair? tree) (append (leaves (car tree)) (leaves (cdr tree))))
        (else (list tree))))

(leaves '(1 (2 (3 4)) 5))
