#lang racket
;; Lazy lists, as the course writes them: a head, and a procedure that gives the tail.
(provide (all-defined-out))

(define empty-lzl '())
(define empty-lzl? empty?)
(define cons-lzl cons)
(define head car)
(define (tail lzl) ((cdr lzl)))

(define (integers-from n)
  (cons-lzl n (lambda () (integers-from (+ n 1)))))

(define (take lzl n)
  (if (or (= n 0) (empty-lzl? lzl))
      '()
      (cons (head lzl) (take (tail lzl) (- n 1)))))

(define (lzl-map f lzl)
  (if (empty-lzl? lzl)
      empty-lzl
      (cons-lzl (f (head lzl)) (lambda () (lzl-map f (tail lzl))))))

(define (lzl-filter keep? lzl)
  (cond [(empty-lzl? lzl) empty-lzl]
        [(keep? (head lzl)) (cons-lzl (head lzl) (lambda () (lzl-filter keep? (tail lzl))))]
        [else (lzl-filter keep? (tail lzl))]))

(define (sieve lzl)
  (cons-lzl (head lzl)
            (lambda ()
              (sieve (lzl-filter (lambda (n) (not (= 0 (modulo n (head lzl))))) (tail lzl))))))
