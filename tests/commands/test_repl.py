"""The REPL, from a pipe. test_terminal.py types at it."""
import re
import resource
import subprocess
import unittest

from harness import IS_SANITIZED, L5C, FolderTest, limited


class Repl(FolderTest):
    def check(self, dialogue, *arguments, **more):
        """A line after `=> ` is output, one after `!! ` is part of the next error, and any other is typed."""
        lines = [line.strip() for line in dialogue.strip().splitlines()]
        typed = "".join(line + "\n" for line in lines if line[:3] not in ("=> ", "!! "))
        done = self.l5c("--repl", *arguments, input=typed, **more)
        self.assertEqual((done.stdout.splitlines(), done.returncode),
                         ([line[3:] for line in lines if line.startswith("=> ")], 0), done.stderr)
        errors = re.findall(r"^\S.*(?:error|warning): .*", done.stderr, re.M)
        expected = [line[3:] for line in lines if line.startswith("!! ")]
        self.assertEqual(len(errors), len(expected), done.stderr)
        for words, error in zip(expected, errors):
            self.assertIn(words, error)
        return done

    def test_values_and_definitions_over_many_lines(self):
        self.check(r"""
            (define (twice f x)   ; a comment with a (
              #| and ( another
              |# (f (f x)))
            => twice : ((T1 -> T1) * T1 -> T1)
            (twice (lambda (n) (* 3 n)) 2)
            => 18 : number

            (string-length "a )
            b") #\( '
            (#\a) '(a b) #;(1
            2) (void) (begin (display "no end") 1)
            => 5 : number
            => #\( : char
            => (#\a) : (list char)
            => (a b) : (list symbol)
            => no end
            => 1 : number
            (define (ping n) (or (= n 0) (pong n))) (define (pong n) (ping (- n 1))) (ping 9)
            => ping : (number -> boolean)
            => pong : (number -> boolean)
            => #t : boolean
            1)
            !! error
            (+ 1
            !! <entry 12>:1:""")

    def test_a_replaced_definition_stays_with_those_that_used_it(self):
        done = self.check("""
            (define x 1) (define (next) (+ x 1))
            => x : number
            => next : (Empty -> number)
            (set! x 5) (next)
            => 6 : number
            (define x "five")
            => x : string
            (cons x (next))
            => ("five" . 6) : (Pair string number)
            (define (do case) case) (define (length x) x)
            => do : (T1 -> T1)
            => length : (T1 -> T1)
            (case (do 1) ((1) (length 'own)) (else 'other))
            => own : symbol""")
        self.assertEqual(done.stderr, "<entry 4>: note: 'next' goes on using the earlier 'x'\n")

    def test_a_replaced_type_is_another_type(self):
        self.check("""
            (define-type Shape (dot) (disc (r : number))) (define old (disc 2))
            => Shape : type
            => old : Shape
            (define-type Shape (disc (name : string) (r : number)))
            => Shape : type
            (disc-name old)
            !! has type 'Shape'
            (cons old (type-case Shape (disc "a" 1) (disc (name r) name)))
            => ((disc 2) . "a") : (Pair Shape string)""")

    def test_an_alias_can_be_replaced(self):
        self.check("""
            (define-type-alias N number)
            => N : type
            (define-type-alias N string)
            => N : type
            ((lambda ((n : N)) (string-length n)) "ab")
            => 2 : number""")

    def test_an_entry_that_settles_a_type_binds_later_ones(self):
        self.check("""
            (define b (box '()))
            => b : (box (list T1))
            (begin (set-box! b '("refused")) (+ 1 #t))
            !! boolean
            (begin (set-box! b '(1)) (car '()))
            !! runtime error
            (set-box! b '("a"))
            !! string
            (unbox b)
            => (1) : (list number)
            (define (same x) x) (define (keep) (same 1))
            => same : (T1 -> T1)
            => keep : (Empty -> number)
            (set! same string-upcase)
            !! error
            (cons (same "a") (keep))
            => ("a" . 1) : (Pair string number)""")

    def test_a_run_time_error_keeps_what_was_defined(self):
        self.check("""
            (define x 1) (define (fail) (+ 1 (car '())))
            => x : number
            => fail : (Empty -> number)
            (define y 2) (define x (number->string (fail))) (define (late) x)
            !! <entry 1>:1:34: runtime error: 'car'
            (+ x y)
            => 3 : number
            (late)
            !! 'x' is used before its definition
            (with-handlers ((exn:fail? exn-message)) (format "~a" (error "caught")))
            => "caught" : string
            (fail) (display "not reached")
            !! 'car'
            y
            => 2 : number""")

    @unittest.skipIf(IS_SANITIZED, "a sanitizer needs more address space")
    def test_outlives_its_stack_and_its_memory(self):
        self.check("""
            (define kept (range 1000)) (define (dive n) (+ 1 (dive n))) (define (grow xs) (grow (cons 1 xs)))
            => kept : (list number)
            => dive : (T1 -> number)
            => grow : ((list number) -> T1)
            (define (nest n) (+ 1 (with-handlers ((exn:fail? (lambda (e) 0))) (nest n))))
            => nest : (T1 -> number)
            (dive 0)
            !! the recursion of 'dive'
            (nest 0)
            !! out of stack
            (nest 0)
            !! out of stack
            (grow '())
            !! out of memory
            (grow '())
            !! out of memory
            (+ (length (range 1000000)) (apply + kept))
            => 1499500 : number""", **limited(resource.RLIMIT_DATA, 400 << 20))

    def test_a_symbol_from_the_heap_is_the_one_that_is_quoted_later(self):
        self.check("""
            (define made (string->symbol (string-append "a" "b")))
            => made : symbol
            (define (quoted) '(ab))
            => quoted : (Empty -> (list symbol))
            (length (range 3000000))
            => 3000000 : number
            (cons (eq? made (car (quoted))) (quoted))
            => (#t ab) : (Pair boolean (list symbol))""")

    def test_commands(self):
        derivation = self.l5c("--derive", "-e", "(if #t 1 2)").stdout
        self.assert_prints(self.l5c("--repl", input=":derive (if #t\n 1 2)\n"), derivation)
        self.assertIn(":derive", self.l5c("--repl", input=":help").stdout)
        self.check("""
            :type (lambda (x)
              (display x))
            => (T1 -> void)
            :t (define unkept 1)
            => unkept : number
            unkept
            !! unbound name
            :type
            !! takes a FORM
            :frob 1
            !! no command ':frob'
            :load nowhere.l5
            !! cannot read nowhere.l5
            :quit
            1""")

    def test_a_required_file_runs_once_and_is_read_again_only_by_load(self):
        self.write("m.l5", '(provide n) (define n 1) (displayln "m runs")')
        self.write("p.l5", '(require "m.l5") (define (f) (+ n 1)) (f)')
        with self.start("p.l5") as repl:
            self.assertEqual([repl.stdout.readline() for _ in range(3)],
                             ["m runs\n", "f : (Empty -> number)\n", "2 : number\n"])
            self.write("m.l5", '(provide n) (define n "new")')
            self.write("p.l5", '(require "m.l5") (define (g) n)')
            self.assertEqual(repl.communicate('(require "m.l5") n\n:load "p.l5"\n(cons (f) (g))')[0],
                             '1 : number\ng : (Empty -> string)\n(2 . "new") : (Pair number string)\n')

    def start(self, *arguments):
        return subprocess.Popen([L5C, "--repl", *arguments], cwd=self.folder, text=True,
                                stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def test_a_program_reads_the_lines_that_follow_and_may_exit(self):
        done = self.l5c("--repl", input="(read-line)\n(not a form\n(exit 3)\n1\n")
        self.assertEqual((done.stdout, done.stderr, done.returncode), ('"(not a form" : string\n', "", 3))

    def test_untyped_dialects(self):
        self.check("""
            (define (f x . more) (if x more 'none))
            (f 0 1 "a")
            => (1 "a")
            (f)
            !! warning
            !! 'f' takes at least 1 operand
            :type f
            !! untyped""", "-x", "scheme")
        self.write("p.rkt", "#lang racket\n(define (half n) (/ n 2))\n(list (half 4))")
        self.write("typed.l5", "(define (n : number) 4)")
        self.check("""
            => '(2)
            (require rackunit)
            (define suite (test-suite "s" (check-equal? (half 2) 1)))
            (require rackunit/text-ui) (run-tests suite)
            => 1 success(es) 0 failure(s) 0 error(s) 1 test(s) run
            => 0
            :load typed.l5
            (list 'a (half n))
            => '(a 2)""", "p.rkt")
        self.check("#lang racket\n(if 0 'a 1)\n=> 'a")
        self.check("(define x 1)\n=> x : number\n:load p.rkt\n!! the session is in 'l5'")

    def test_other_languages(self):
        self.check("let x = 2 in\nx * 9\n=> 18 : int\n1 + true\n!! bool\n:type 1 <= 2\n=> bool", "-x", "simpl")
        self.write("p.tfae", "{+ 1 2}")
        self.check("=> 3 : number\n{fun {x : number}\nx}\n=> #<function> : (number -> number)\n{+ 1}\n!! error",
                   "p.tfae")

    def test_options_that_do_not_fit(self):
        self.assert_fails(self.l5c("--repl", "a.l5", "b.l5"), 2, "at most one input")
        self.assert_fails(self.l5c("--repl", "nowhere.l5"), 2, "cannot read nowhere.l5")
