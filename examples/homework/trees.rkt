#lang racket
;; Trees as nested lists, association lists, and continuations for success and failure.
(provide leaves tree-map find-leaf$ get-value collect$)

(define (leaf? tree) (not (list? tree)))

(define (leaves tree)
  (if (leaf? tree) (list tree) (apply append (map leaves tree))))

(define (tree-map f tree)
  (if (leaf? tree) (f tree) (map (lambda (child) (tree-map f child)) tree)))

(define (find-leaf$ ok? tree success fail)
  (cond [(leaf? tree) (if (ok? tree) (success tree) (fail))]
        [(empty? tree) (fail)]
        [else (find-leaf$ ok? (first tree) success
                          (lambda () (find-leaf$ ok? (rest tree) success fail)))]))

(define (get-value table key)
  (cond [(assoc key table) => cdr]
        [else 'fail]))

(define (collect$ tables key success fail)
  (cond [(empty? tables) (success '())]
        [(eq? (get-value (first tables) key) 'fail) (fail)]
        [else (collect$ (rest tables) key
                        (lambda (more) (success (cons (get-value (first tables) key) more)))
                        fail)]))
