"""What a run-time error tells, and what gdb sees."""
import resource

from harness import STRICT, FolderTest, limited, needs, run

PROGRAM = """(define (exit-early? n) (vector-ref (make-vector 1 #t) n))
(define (ping n) (if (= n 0) (not (exit-early? 1)) (not (pong (- n 1)))))
(define (pong n) (not (ping n)))
(define (write n) (not (car (map ping (list n)))))
(define (wander n) (cond ((= n 0) (error "lost")) ((< (sin (* n n)) 0) (+ 1 (wander (- n 1))))
                         ((< (sin n) 0) (+ 2 (wander (- n 1)))) (else (+ 3 (wander (- n 1))))))
(define (fall n) (+ 1 (fall n)))
(define (spin n) (if (= n 0) (car '()) (spin (- n 1))))
(define how (car (command-line)))
(display (cond ((string=? how "cycle") (if (write 500) 1 0)) ((string=? how "irregular") (wander 5000))
               ((string=? how "endless") (fall 0)) (else (spin 10000000))))
"""


class Debugging(FolderTest):
    def build(self, *flags, **env):
        self.assert_prints(self.on(PROGRAM, "-g", "--exe", *flags, env={"CFLAGS": STRICT, **env}), "")

    def notes(self, how):
        done = run([self.folder / "p", how], **limited(resource.RLIMIT_AS, 128 << 20))
        self.assertEqual(done.returncode, 70)
        return done.stderr.splitlines()[1:]

    def check_callers(self):
        self.assertEqual(self.notes("cycle"), [
            "p.l5:2:35: note: called from 'ping'",
            "p.l5:3:23: note: called from 'pong' (500 times, in a cycle)",
            "p.l5:2:57: note: called from 'ping' (500 times, in a cycle)",
            "p.l5:4:29: note: called from 'write'",
            "p.l5:10:44: note: called from the top level"])
        self.assertEqual(self.notes("tail"), ["p.l5:11:58: note: called from the top level"])
        irregular = self.notes("irregular")
        self.assertLess(len(irregular), 55)
        self.assertRegex(irregular[-1], r"called from the top level, through \d{4} more calls$")

    def test_an_error_lists_its_callers(self):
        self.build()
        self.check_callers()
        self.assertRegex(self.notes("endless")[0], r"^p.l5:7:23: note: called from 'fall' \(\d{5,} times\)$")

    @needs("clang", "gdb")
    def test_gdb_finds_procedures_and_stops_at_the_error(self):
        for flags, env in ([], {"CC": "clang"}), (["-O0"], {"CFLAGS": "-O0"}):
            self.build(*flags, **env)
            self.check_callers()
            commands = ["break exit-early?", "run cycle", "continue", "backtrace 12"]
            seen = run(["gdb", "-batch", "-nx", *(f"--eval-command={command}" for command in commands), "./p"],
                       cwd=self.folder).stdout
            self.assertRegex(seen, r"(?s)Breakpoint 1, exit_early_f\d+ .*p.l5:1\n.*SIGTRAP.* ping_f\d+ .*p.l5:2\n")

    def test_a_caught_error_leaves_no_callers_behind(self):
        source = """(define (deep n) (if (= n 0) (car '()) (+ 1 (deep (- n 1)))))
                    (define (again e) (+ 1 (deep 0)))
                    (with-handlers (((lambda (e) #t) again)) (deep 9))"""
        done = self.on(source, "-g", "--run", env={"CFLAGS": f"{STRICT} -O0"})
        self.assert_fails(done, 70, "called from 'again'")
        self.assertNotIn("called from 'deep'", done.stderr)

    def test_columns_follow_the_unit(self):
        for unit, column in ("display", 14), ("byte", 16):
            done = self.on("(cons \"日本\" (car '()))", "--run", f"-fdiagnostics-column-unit={unit}")
            self.assert_fails(done, 70, f"p.l5:1:{column}: runtime error")
