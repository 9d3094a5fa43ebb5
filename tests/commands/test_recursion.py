"""Endless recursion of every shape runs out of stack, and the message names the procedure."""
import re
import resource
import shutil

from harness import WARNINGS, FolderTest, limited, run

# Each shape defines `{f}`, which is to blame, and calls it.
SHAPES = {
    "unused-product": "(define ({f} n) (if (= n 0) 1 (* n ({f} (- n 1))))) => ({f} -1) (void)",
    "idle-product": "(define ({f} x) (if (> x 0) (* 1 ({f} x)) 0.5)) => (display ({f} one))",
    "whole": "(define ({f} n) (if (< n 0) 0 (max 1 ({f} n)))) => (display ({f} one))",
    "idle-test": "(define ({f} n) (if (= n 0) 1 (if (< ({f} (- n 1)) 0) one one))) => (display ({f} -1))",
    "boolean": "(define ({f} n) (if (= n 0) #t (not ({f} (- n 1))))) => ({f} -1) (void)",
    "effect": "(define ({f} n) (unless (= n 0) ({f} (- n 1)) (void))) => ({f} -1)",
    "appended": "(define ({f} xs) (if (null? xs) xs (append ({f} xs) xs))) => (display (length ({f} (list one))))",
    "helper": "(define (size n) (if (< n 1) 0 (+ 1 (size (- n 1))))) "
              "(define ({f} n) (+ (size (* 9 one)) ({f} (+ n 1)))) => (display ({f} (size one)))",
    "mutual": "(define (back n) (if (= n 0) 0 ({f} (- n 1)))) (define ({f} n) (* 2 (back n))) => (back -1) (void)",
    "closure": "(define next (make-vector 1 abs)) (define ({f} n) (+ 1 ((vector-ref next 0) n))) "
               "=> (vector-set! next 0 {f}) (display ({f} one))",
    "mapped": "(define ({f} n) (+ 1 (car (map {f} (list n))))) => (display ({f} one))",
    "visited": "(define ({f} n) (for-each {f} (list n n))) => ({f} one)",
    "constructor": "(define ({f} n) (cons n ({f} (+ n 1)))) => (display (length ({f} one)))"}
DEFINITIONS = [shape.split(" => ")[0].format(f=name) for name, shape in SHAPES.items()]
CHOICES = [f'((string=? shape "{name}") {shape.split(" => ")[1].format(f=name)})' for name, shape in SHAPES.items()]
PROGRAM = "\n".join([*DEFINITIONS, "(define one (length (command-line))) (define shape (car (command-line)))",
                     "(cond", *CHOICES, "(else (void)))"])


class EndlessRecursion(FolderTest):
    def check(self, compiler, level, c_level):
        if shutil.which(compiler) is None:
            self.skipTest(f"needs {compiler}")
        built = self.on(PROGRAM, "--exe", "-w", level, env={"CC": compiler, "CFLAGS": f"{c_level} {WARNINGS}"})
        self.assert_prints(built, "")
        for line, name in enumerate(SHAPES, 1):
            with self.subTest(name):
                done = run([self.folder / "p", name], **limited(resource.RLIMIT_AS, 128 << 20))  # a small stack
                self.assertEqual((done.returncode, done.stdout), (70, ""))
                what = "(stack|memory)" if name == "constructor" else "stack"
                self.assertRegex(done.stderr, rf"^p.l5:{line}:\d+: runtime error: out of {what}: "
                                              f"the recursion of '{re.escape(name)}' is too deep")


for build in ("gcc", "-O2", "-O2"), ("gcc", "-O0", "-O0"), ("clang", "-O2", "-O2"), ("clang", "-O0", "-O2"):
    setattr(EndlessRecursion, f"test {build}", lambda self, build=build: self.check(*build))
