#lang racket
(define (price item) (cond [(assoc item '((tea . 3))) => cdr] [(member item '(air sun))] [else 'fail]))
(map price '(tea air gold))
(list (or #f 0) (and 1 '()) (and) (if '() 1 2) (not 0) (string->number "x") (cond [#f 1]) (when 0 'w))
(list (andmap add1 '(1 2)) (ormap (lambda (x) (memq x '(b))) '(a b)) (append '(1) 2) (filter identity '(1 #f)))
; prints: '(3 (air sun) fail)
; prints: '(0 () #t 1 #f #f #<void> w)
; prints: '(3 (b) (1 . 2) (1))
