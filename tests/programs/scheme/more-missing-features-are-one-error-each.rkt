#lang racket
(hash-set (hash 'a 1) 'b 2)
(list #rx"a" (regexp-match? #px"b" "c"))
(stream-first (stream-cons 1 2))
(match-define (list a b) '(1 2))
(map (match-lambda [(cons x y) x]) (list a b))
(case-lambda [(x) x] [(x y) y])
(define/contract (f x) (-> number? number?) x)
(trace f)
(f number)
; flags: -fno-diagnostics-show-caret
;| more-missing-features-are-one-error-each.rkt:2:2: error: 'hash-set' cannot be used: immutable tables are not supported; use 'make-hash' and 'hash-set!', or 'assoc'
;| more-missing-features-are-one-error-each.rkt:3:7: error: '#rx' cannot be used: regular expressions are not supported; 'string-contains?' looks for plain text
;| more-missing-features-are-one-error-each.rkt:4:2: error: 'stream-first' cannot be used: streams are not supported; write a lazy list, as (cons item (lambda () more))
;| more-missing-features-are-one-error-each.rkt:5:2: error: 'match-define' cannot be used: patterns are supported only in 'match'
;| more-missing-features-are-one-error-each.rkt:7:2: error: 'case-lambda' cannot be used: write one 'lambda'; in untyped code its parameters can be optional
;| more-missing-features-are-one-error-each.rkt:8:2: error: 'define/contract' cannot be used: contracts are not supported; write 'define'
;| more-missing-features-are-one-error-each.rkt:9:2: error: 'trace' cannot be used: tracing is not supported; 'displayln' shows a value
;| more-missing-features-are-one-error-each.rkt:10:4: error: unbound name 'number'; did you mean 'number?'? [Var]
