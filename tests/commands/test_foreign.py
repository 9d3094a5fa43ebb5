"""Calling C with define-foreign."""
import re

from harness import STRICT, FolderTest, needs, run

OWN = """#include <limits.h>
#include <stdbool.h>
#include <string.h>
bool flip(bool b) { return !b; }
long largest(void) { return LONG_MAX; }
double odd_nan(void) { double d; memset(&d, 0xff, sizeof d); return d; }
"""
PROGRAM = """(define-foreign flip "flip" (bool -> bool))
(define-foreign largest "largest" (Empty -> long))
(define-foreign odd-nan "odd_nan" (Empty -> double))
(define-foreign bytes "strlen" (string -> long))
(define-foreign from "strchr" (string * int -> string))
(define-foreign c-abs "abs" (int -> int))
(define-foreign puts "puts" (string -> int))
(define-foreign malloc "malloc" (long -> pointer))
(define-foreign free "free" (pointer -> void))
(define (try f) (with-handlers ((exn:fail? (lambda (e) (displayln (exn-message e))))) (displayln (f))))
(display "a") (puts "b") (displayln "c")
(try (lambda () (map flip '(#t #f))))
(try (lambda () (if (flip #f) (cons (bytes "né") (from "a=é" 61)) (error "no"))))
(try (lambda () (map number? (list (odd-nan)))))
(try (lambda () (map null-pointer? (list (null-pointer) (malloc 8)))))
(try (lambda () (for-each free (list (malloc 8))) (c-abs -2147483647)))
(try (lambda () (c-abs 2147483648)))
(try (lambda () (malloc 0.5)))
(try (lambda () (from "a" 61)))
(try (lambda () (bytes (list->string (list (integer->char 0))))))
(try largest)"""
PRINTED = """ab
c
(#f #t)
(3 . =é)
(#t)
(#t #f)
2147483647
'c-abs' needs a whole number that fits a C int, but was given 2147483648
'malloc' needs a whole number that fits a C long, but was given 0.5
'from' gave NULL and not a string
'bytes' needs a string with no NUL character, but was given "\\u0000"
'largest' gave a long that no number holds exactly: 9223372036854775807
"""
ABS = '(define-foreign f "abs" (int -> int))\n'


class Foreign(FolderTest):
    def running(self, source, *arguments, **env):
        return self.on(source, *arguments, "--run", env={"CFLAGS": STRICT + " -DL5_VERIFY", **env})

    def test_each_type_goes_both_ways(self):
        self.write("own.c", OWN)
        for options in ["-O2"], ["-O0", "-g"], ["-x", "scheme"]:
            self.assert_prints(self.running(PROGRAM, "own.c", *options), PRINTED)

    @needs("clang")
    def test_with_clang(self):
        self.write("own.c", OWN)
        self.assert_prints(self.running(PROGRAM, "own.c", CC="clang"), PRINTED)

    def test_an_error_points_at_the_call(self):
        self.assert_fails(self.running(ABS + "(f 1e10)"), 70, "p.l5:2:1: runtime error: 'f' needs a whole")
        self.assert_fails(self.running(ABS + "(f (car '(a)))", "-x", "scheme"), 70,
                          "p.l5:2:1: runtime error: 'f' needs a number")

    def test_it_is_a_definition_like_any_other(self):
        self.write("m.l5", ABS + "(provide f)")
        self.assert_prints(self.running('(require "m.l5") (f -1)'), "1\n")
        self.assert_prints(self.running(ABS + "(set! f -) (f 1)", "-x", "scheme"), "-1\n")
        self.assert_prints(self.on("(define (define-foreign x) x) (define-foreign 1)", "--interpret"), "1\n")
        self.assert_prints(self.on(ABS, "--dump=ast"), ABS)
        self.assert_prints(self.on(ABS, "--annotate"), ABS)

    def test_made_up_names_give_way(self):
        source = '(define (vec n) (if (= n 0) (c) (+ 1 (vec (- n 1))))) (define-foreign c "%s" (Empty -> int)) (vec 2)'
        name = re.search(r"\bvec_f\d+", self.on(source % "x", "-o", "-").stdout)[0]
        self.write("own.c", f"int {name}(void) {{ return 40; }}\n")
        self.assert_prints(self.running(source % name, "own.c"), "42\n")

    def test_what_is_refused(self):
        for rest, words in (('"abs(0); x" (int -> int)', "must be an identifier"),
                            ('"" (int -> int)', "must be an identifier"),
                            ('"1a" (int -> int)', "must be an identifier"),
                            ('"l5_flush" (int -> int)', "keeps the name 'l5_flush'"),
                            ('"start" (int -> int)', "keeps the name 'start'"),
                            ('"abs" int', "that of a procedure"),
                            ('"abs" (void -> int)', "or Empty for none"),
                            ('"abs" (int -> (list int))', "a C function gives"),
                            ("abs (int -> int)", "its C name as a string")):
            done = self.on(f"(define-foreign f {rest}) (f 1)", "-fsyntax-only")
            self.assert_fails(done, 1, words)
            self.assertEqual(done.stderr.count("error:"), 1, done.stderr)
        self.assert_fails(self.on(f"(lambda () {ABS} 1)", "-fsyntax-only"), 1, "belongs at the top level")
        self.assert_fails(self.on(ABS, "-pedantic-errors"), 1, "'define-foreign' is an extension")
        self.assert_fails(self.on(ABS + "(f 1)", "--interpret"), 1, "cannot make a foreign call; use --run")

    def test_the_interpreter_refuses_it_once_and_the_repl_goes_on(self):
        refusal = ":1:19: error: the interpreter cannot make a foreign call; use --run or --exe\n"
        done = self.on(ABS + '(display "early") (f 1) (f 2)', "-fno-diagnostics-show-caret", "--interpret")
        self.assertEqual((done.returncode, done.stdout, done.stderr), (1, "", "p.l5" + refusal))
        done = self.l5c("-fno-diagnostics-show-caret", "--repl", input=ABS + "(+ 1 2)\n")
        self.assertEqual((done.returncode, done.stdout, done.stderr), (0, "3 : number\n", "<entry 1>" + refusal))

    @needs("cc", "ar")
    def test_files_and_options_reach_the_c_compiler(self):
        (self.folder / "sub").mkdir()
        self.write("sub/own.h", "int one(void), two(void);\n")
        self.write("sum.c", "#include <own.h>\nint sum(void) { return one() + two(); }\n")
        self.write("one.c", "int one(void) { return 1; }\n")
        self.write("two.c", "int two(void) { return 2; }\n")
        self.assert_prints(run(["cc", "-c", "one.c", "two.c"], cwd=self.folder), "")
        self.assert_prints(run(["ar", "rcs", "sub/libtwo.a", "two.o"], cwd=self.folder), "")
        source = '(define-foreign sum "sum" (Empty -> int)) (sum)'
        self.assert_prints(self.on(source, "sum.c", "one.o", "-I", "sub", "-Lsub", "-ltwo", "--exe"), "")
        self.assert_prints(run(["./p"], cwd=self.folder), "3\n")
        self.assert_fails(self.on(source, "-ltwo"), 2, "'-ltwo' goes with '--exe' or '--run'")
        self.assert_fails(self.on(source, "--exe", "sum.c", "-o", "sum.c"), 2, "is also an input")
