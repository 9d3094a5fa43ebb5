"""Programs of several files."""
import os
import time

from harness import STRICT, FolderTest, needs, run

SHAPES = """(provide Shape area)
(define-type Shape (square (side : number)) (dot))
(define hidden 2)
(define (area s) (type-case Shape s (square (n) (expt n hidden)) (dot () 0)))"""


class Modules(FolderTest):
    def program(self, main, *arguments, **files):
        for name, text in files.items():
            (self.folder / name.replace("_", "/")).parent.mkdir(exist_ok=True)
            self.write(name.replace("_", "/") + ".l5", text)
        return self.on(main, "-fno-diagnostics-show-caret", *arguments or ["--run"], env={"CFLAGS": STRICT})

    def assert_errors(self, done, *lines):
        self.assertEqual((done.returncode, done.stderr.splitlines()), (1, list(lines)))

    def test_a_type_brings_its_variants_and_the_rest_is_hidden(self):
        main = '(require "shapes.l5") (define hidden "mine") (cons hidden (map area (list (make-square 3) (dot))))'
        self.assert_prints(self.program(main, shapes=SHAPES), '("mine" 9 0)\n')
        self.assert_errors(self.program('(require "shapes.l5") hidden'),
                           "p.l5:1:23: error: unbound name 'hidden'; shapes.l5 defines it, but does not provide it "
                           "[Var]", "shapes.l5:3:9: note: 'hidden' is defined here")

    def test_a_module_runs_once_and_first_and_paths_are_relative_to_it(self):
        done = self.program('(display "main") (require "lib/a.l5" "lib/b.l5" "./lib/../lib/c.l5") (list a b (next))',
                            lib_a='(require "c.l5") (provide a) (define a (next)) 5',
                            lib_b='(require "c.l5") (provide b) (define b (next))',
                            lib_c='(provide next) (display "c") (define n 0) (define (next) (set! n (+ n 1)) n)')
        self.assert_prints(done, "cmain(1 2 3)\n")

    def test_polymorphism_crosses_files_and_hidden_state_does_not(self):
        self.assert_prints(self.program('(require "a.l5") (cons (id 1) (id "s"))',
                                        a="(provide (all-defined-out)) (define (id x) x)"), '(1 . "s")\n')
        done = self.program("(require \"a.l5\") (vector-set! v 0 '(1)) (vector-set! v 0 '(a))",
                            a="(provide v) (define v (make-vector 1 '()))")
        self.assert_fails(done, 1, "symbol")

    def test_hidden_types_of_one_name_are_apart(self):
        done = self.program('(require "a.l5") (define-type Coin (coin (n : string))) (coin-n mine)',
                            a="(provide mine) (define-type Coin (coin (n : number))) (define mine (coin 1))")
        self.assert_fails(done, 1, "p.l5:1:65: error: operand 1 of 'coin-n'")

    def test_messages_name_the_file(self):
        self.assert_fails(self.program('(require "a.l5") 1', a="\n(abs #t)"), 1, "a.l5:2:6: error: operand 1")
        self.assert_fails(self.program('(require "a.l5") 1', a="\n(abs 1"), 1, "a.l5:2:1: error: missing ')'")
        self.assert_fails(self.program('(require "a.l5") 1', a=b"\0\1\2"), 1, "a.l5:1:1: error: this is a binary")
        self.assert_fails(self.program("(require \"a.l5\") (f '())", a="(provide f)\n(define (f x) (car x))"),
                          70, "a.l5:2:15: runtime error: 'car'")

    def test_a_module_is_decoded_as_any_file_is(self):
        self.assert_prints(self.program('(require "a.l5") s', a='(provide s)\r\n(define s "é")'.encode("utf-16")),
                           '"é"\n')

    def test_cycles(self):
        self.assert_errors(self.program('(require "a.l5") x', a='(require "p.l5")'),
                           "a.l5:1:10: error: this 'require' makes a cycle: p.l5 requires a.l5, which requires p.l5")
        self.assert_fails(self.program('(require "p.l5")'), 1, "cycle: p.l5 requires p.l5")

    def test_clashes_and_their_remedies(self):
        one = "(provide x y) (define x 1) (define y 2)"
        self.assert_fails(self.program('(require "a.l5" "b.l5")', a=one, b="(provide x) (define x 3)"),
                          1, "p.l5:1:17: error: 'x' comes both from a.l5 and from b.l5")
        self.assert_fails(self.program('(require "a.l5") (define x 4)'), 1, "p.l5:1:26: error: 'x' is defined here")
        self.assert_prints(self.program('(require (except-in "a.l5" x) (only-in "b.l5" x)) (list x y)'), "(3 2)\n")
        self.assert_fails(self.program('(require (only-in "b.l5" y)) y'), 1, "b.l5 does not provide 'y'")
        self.assert_fails(self.program('(require "a.l5") (set! x 2)'), 1, "only that file can assign it")

    def test_what_cannot_be_read_is_one_error(self):
        os.mkfifo(self.folder / "pipe")
        self.assert_errors(self.program('(require "none.l5") (f (g 1))'),
                           "p.l5:1:10: error: cannot require 'none.l5': No such file or directory")
        self.assert_fails(self.program('(require "pipe")'), 1, "not a regular file")
        self.assert_fails(self.program('(define (f) (require "a.l5") 1)'), 1, "belongs at the top level")

    def test_a_new_word_that_is_provided_is_a_name(self):
        self.assert_prints(self.program('(require "a.l5") (λ 1 2)', a="(provide λ) (define (λ a b) (+ a b))"), "3\n")

    def test_limits(self):
        for i in range(1000):
            self.write(f"m{i}.l5", f'(require "m{i + 1}.l5")' if i < 200 else "1")
        self.assert_prints(self.program('(require "m1.l5")', "-fsyntax-only"), "")
        self.assert_fails(self.program('(require "m0.l5")'), 1, "nested deeper than the limit of 200")
        wide = [f'(require "m{i}.l5")' for i in range(999, -1, -1)]
        self.assert_prints(self.program("".join(wide[:-1]), "-fsyntax-only"), "")
        self.assert_fails(self.program("".join(wide)), 1, "more modules than the limit of 1000")

    def test_no_output_overwrites_a_module(self):
        for options in ["-o", "a.l5"], ["-MD", "-MF", "a.l5"]:
            self.assert_fails(self.program('(require "a.l5")', *options, a="1"), 2, "would overwrite")
            self.assertEqual((self.folder / "a.l5").read_text(), "1")

    def test_dependencies(self):
        self.write("b $#.l5", "1")
        self.assert_prints(self.program('(require "lib/a.l5")', "-MD", "-MP", lib_a='(require "../b $#.l5")'), "")
        self.assertEqual((self.folder / "p.d").read_text(),
                         "p.c: p.l5 lib/../b\\ $$\\#.l5 lib/a.l5\nlib/../b\\ $$\\#.l5:\nlib/a.l5:\n")
        self.assert_prints(self.on("1", "-MD", "-MF", "-", "-o", "out.c"), "out.c: p.l5\n")
        self.write("p.d", "import std.stdio;")
        self.assert_fails(self.on("1", "-MD"), 2, "is not a list of dependencies")
        self.assert_fails(self.on("1", "-MP"), 2, "go with '-MD'")

    @needs("make")
    def test_make_sees_that_a_module_has_changed(self):
        self.write("Makefile", "p.c: p.l5\n\ttrue\n-include p.d\n")
        module = self.write("a b.l5", "1")
        self.assert_prints(self.on('(require "a b.l5")', "-MD"), "")
        question = ["make", "-q", "p.c"]
        self.assertEqual(run(question, cwd=self.folder, env={"MAKEFLAGS": ""}).returncode, 0)
        os.utime(module, (time.time() + 100,) * 2)
        self.assertEqual(run(question, cwd=self.folder, env={"MAKEFLAGS": ""}).returncode, 1)
