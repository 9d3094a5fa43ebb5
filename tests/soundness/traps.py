"""Programs that go wrong, and that a checker would accept if it lacked one rule about unions."""
from l5syntax import read_program

ASSIGNED = "(let (((x : (union number #f string)) 1)) (define (spoil) {}) (display %s))"

# Each has a gap, then what makes it go wrong there, and then what makes it correct. USE adds 1 to x.
TRAPS = [(ASSIGNED % use, '(set! x "s")', "(void)") for use in [
    "(if (number? x) (begin (spoil) (+ x 1)) 0)",
    "(cond ((not (number? x)) 0) (else (spoil) (+ x 1)))",
    "(and (number? x) (begin (spoil) (< x 1)))",
    "(unless (or (not x) (string? x)) (spoil) (display (+ x 1)))",
    "(let ((later (if (number? x) (lambda () (+ x 1)) (lambda () 0)))) (spoil) (later))"]] + [
    ('(let* (((v : (vector {})) (make-vector 1 0)) ((w : (vector %s)) v)) (vector-set! w 0 "s")'
     ' (let ((x (vector-ref v 0))) USE))' % wide, "number", wide) for wide in ("any", "(union number string)")] + [
    ('(let (((f : ((union number string) -> number)) (lambda ((x : {})) USE))) (f "s"))',
     "number", "(union number string)"),
    ('(define (n? (x : any)) : (is? number) {}) (let (((x : any) "s")) (if (n? x) (+ x 1) 0))',
     "(or (number? x) (string? x))", "(number? x)"),
    ("(define (n? (x : any)) : (is? number) {})"
     " (let (((x : (union number string)) 1)) (if (n? x) 0 (string-length x)))",
     "(and (number? x) (< x 0))", "(number? x)"),
    ("(let (((x : (union number (list number))) '())) (if ({} x) 0 (+ x 1)))", "pair?", "list?"),
    ("(let (((x : (union number string)) 0.5)) (if ({} (number? x) (< 1 0)) 0 (string-length x)))", "and", "or")] + [
    ('(let* (((b : (box {})) (box 0)) ((c : (box any)) b)) (set-box! c "s") (let ((x (unbox b))) USE))',
     "number", "any"),
    ('(let* (((t : (hash number {})) (make-hash)) ((u : (hash number any)) t)) (hash-set! u 0 "s")'
     ' (let ((x (hash-ref t 0))) USE))', "number", "any"),
    ('(define (f (y : T) (xs : (union (list number) T))) (if (pair? xs) (let ((x (car xs))) USE) 0))'
     ' (let ((ys (list "s"))) (f ys ys))', "", ""),
    ('(define (f (y : T) (x : (union number T))) : T (if (number? x) {})) (string-length (f "s" 1))', "x y", "y x")]


def trap(index, is_harmful):
    text, harmful, harmless = TRAPS[index % len(TRAPS)]
    use = "(+ x 1)" if is_harmful else "(if (number? x) (+ x 1) 0)"
    return read_program(text.format(harmful if is_harmful else harmless).replace("USE", use))
