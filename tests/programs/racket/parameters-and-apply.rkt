#lang racket
(define (tag name [mark '!] [twice (list mark mark)] . more) (list name mark twice more))
(list (tag 'a) (tag 'b '? 0 1 2) (map tag '(c) '(d)) (apply tag 'e '(f g h)))
(apply map list '((1 2) (3 4) (5 6)))
(map (lambda (f) (f 6 3)) (list + - * / max list cons (lambda all (length all))))
(map (lambda (xs) (apply range xs)) '((2) (1 3) (0 6 3)))
(define (ten a b c d e f g h i j) (- a j))
(list ((car (list ten)) 1 2 3 4 5 6 7 8 9 10) (apply ten (range 10)) (apply + (range 1000)))
(define (count-down n . ignored) (if (= n 0) 'landed (apply count-down (- n 1) '(1 2))))
(count-down 3000000)
(foldl (lambda (a b total) (+ total (* a b))) 0 '(1 2) '(3 4))
; prints: '((a ! (! !) ()) (b ? 0 (1 2)) ((c d (d d) ())) (e f g (h)))
; prints: '((1 3 5) (2 4 6))
; prints: '(9 3 18 2 6 (6 3) (6 . 3) 2)
; prints: '((0 1) (1 2) (0 3))
; prints: '(-9 -9 499500)
; prints: 'landed
; prints: 11
