#lang racket
(define (f x) x)
(list f car (void) #\a #\space (box 1) (vector 1 'a) (make-hash) ''a '`(a ,b ,@c) "a\n\"\\\t\u00e9\e" +inf.0)
(list (string->symbol "a b") (string->symbol "") (string->symbol "1") '... '+)
(display (list f "a" #\a ''a (box "x") (void) (make-hash '((1 . 2)))))
(write (list ''a "a" #\a #\nul #\λ))
(newline)
f (box 1) (vector) '() #\a "s" ''a (cons 1 f) (void) 'done #t
(begin (define spliced 1) spliced (+ spliced 1))
(with-handlers ([exn:fail? exn-message]) (error "a:" 'b "c" '(1)))
(with-handlers ([exn:fail? exn-message]) (error 'who "x ~a ~s ~v" 'b "c" '(1)))
(with-handlers ([exn:fail? exn-message]) (error 'who))
(with-handlers ([string? string-length] [symbol? list]) (+ 1 (raise 'up)))
; prints: '(#<procedure:f> #<procedure:car> #<void> #\a #\space #&1 #(1 a) #hash() 'a `(a ,b ,@c) "a\n\"\\\té\e" +inf.0)
; prints: '(|a b| || |1| ... +)
; prints: (#<procedure:f> a a (quote a) #&x #<void> #hash((1 . 2)))((quote a) "a" #\a #\nul #\λ)
; prints: #<procedure:f>
; prints: '#&1
; prints: '#()
; prints: '()
; prints: #\a
; prints: "s"
; prints: ''a
; prints: '(1 . #<procedure:f>)
; prints: 'done
; prints: #t
; prints: 1
; prints: 2
; prints: "a: 'b \"c\" '(1)"
; prints: "who: x b \"c\" '(1)"
; prints: "error: who"
; prints: '(up)
