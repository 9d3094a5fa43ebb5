"""What --interpret has of its own. The other tests run their programs through it too."""
import json
import re
import resource
import unittest

import test_debugging
import test_recursion
import test_space
from harness import IS_SANITIZED, L5_LSP, FolderTest, limited, run

LITTLE_MEMORY = {} if IS_SANITIZED else limited(resource.RLIMIT_AS, 700 << 20)


class Interpreter(FolderTest):
    def interpret(self, source, *arguments, flags=(), **more):
        self.write("p.l5", source)
        return self.l5c("-w", *flags, "--interpret", "p.l5", *arguments, **more)

    def test_needs_no_compiler_and_passes_on_arguments_input_and_status(self):
        done = self.interpret("(display (cons (read-line) (command-line))) (exit 3)", "-o", "b",
                              input="a\n", env={"CC": "false", "PATH": ""})
        self.assertEqual((done.returncode, done.stdout, done.stderr, self.files()), (3, "(a -o b)", "", ["p.l5"]))

    def test_is_offered_when_there_is_no_compiler(self):
        self.assert_fails(self.on("1", "--run", env={"CC": "./none"}), 2, "--interpret")

    @unittest.skipUnless(L5_LSP.exists(), "needs Jansson")
    def test_writes_the_sarif_log_before_it_runs(self):
        done = self.on('(display "\\q")', "-fdiagnostics-format=sarif-stderr", "--interpret")
        self.assertEqual((done.returncode, len(json.loads(done.stderr)["runs"][0]["results"])), (0, 1))

    def test_runs_nothing_of_an_ill_typed_program(self):
        done = self.interpret('(display "early") (+ 1 #t)')
        self.assertEqual((done.returncode, done.stdout), (1, ""))

    def test_recursion_in_the_millions(self):
        self.assert_prints(self.interpret("""(define (up n) (if (= n 0) '() (cons n (up (- n 1)))))
                                             (length (up 10000000))"""), "10000000\n")

    def test_tail_calls_that_shuffle_their_operands_take_no_space(self):
        source = """(define (turn n a b c) (if (= n 0) (list a b c) ((car next) (- n 1) b c a)))
                    (define next (list (lambda (n a b c) (turn n a c b))))
                    (turn 10000001 1 2 3)"""
        self.assert_prints(self.interpret(source, **LITTLE_MEMORY), "(2 1 3)\n")

    def test_lists_the_callers_that_a_debugging_build_does(self):
        self.assert_prints(self.on(test_debugging.PROGRAM, "-g", "--exe", env={"CFLAGS": "-O0"}), "")
        for how in "cycle", "irregular", "tail":
            interpreted = self.interpret(test_debugging.PROGRAM, how)
            self.assertIn("called from the top level", interpreted.stderr)
            self.assertEqual(interpreted.stderr, run([self.folder / "p", how]).stderr)

    @unittest.skipIf(IS_SANITIZED, "a sanitizer needs more address space")
    def test_lists_callers_through_a_handler(self):
        done = self.interpret("""(define (caught) (with-handlers ((exn:fail? (lambda (e) 1))) (+ 1 (car '()))))
(define (deep) (+ (caught) (vector-length (make-vector 2e9 0))))
(display (with-handlers ((exn:fail? (lambda (e) 0))) (+ 1 (deep))))""", **limited(resource.RLIMIT_AS, 700 << 20))
        self.assert_fails(done, 70, "out of memory")
        self.assertRegex(done.stderr, r"^.*\np.l5:3:59: note: .*\np.l5:3:10: note: called from the top level\n$")

    @unittest.skipIf(IS_SANITIZED, "a sanitizer needs more address space")
    def test_names_endless_recursion(self):
        for line, name in enumerate(test_recursion.SHAPES, 1):
            with self.subTest(name):
                done = self.interpret(test_recursion.PROGRAM, name, **limited(resource.RLIMIT_AS, 128 << 20))
                self.assertRegex(done.stderr, rf"^p.l5:{line}:\d+: runtime error: out of stack: "
                                              f"the recursion of '{re.escape(name)}' is too deep")

    @unittest.skipIf(IS_SANITIZED, "a sanitizer needs more address space")
    def test_frees_what_a_frame_no_longer_needs(self):
        source = f"""{test_space.STREAM}
          (define (choose s far?) (if far? (+ 1 (nth s 3000000)) (more-head s)))
          (choose (from 0) #t)"""
        self.assert_prints(self.interpret(source, **limited(resource.RLIMIT_DATA, 160 << 20)), "3000001\n")
