"""Files and ports, compiled and interpreted."""
import os
import resource
import unittest

from harness import STRICT, FolderTest, limited, outcome, run

TRY = "(define (try f) (with-handlers ((exn:fail? (lambda (e) (displayln (exn-message e))))) (f) (void)))\n"


class Ports(FolderTest):
    def both(self, source, *arguments, **more):
        done = self.on(source, *arguments, "--run", env={"CFLAGS": STRICT + " -O1 -DL5_VERIFY"}, **more)
        self.assertEqual(outcome(self.on(source, *arguments, "--interpret", **more)), outcome(done))
        return done

    def test_bytes_survive_and_lines_lose_their_ends(self):
        data = "né\r\n\n".encode() + b"\xff\0\rx\n" + b"y" * 200000
        self.write("ín", data)
        source = """(display-to-file (file->string "ín") "copy")
            (define in (open-input-file "ín"))
            (define out (open-output-file "lines"))
            (do () ((end-of-input? in)) (display (read-line in) out) (newline out))
            (close-output-port out)
            (display (list in) (current-error-port))
            (map string-length (file->lines "ín"))"""
        for dialect in "l5", "scheme":
            self.assertEqual(outcome(self.both(source, "-x", dialect)), (0, "(2 0 4 200000)\n", "(#<input-port>)"))
            self.assertEqual((self.folder / "copy").read_bytes(), data)
            self.assertEqual((self.folder / "lines").read_bytes(), data.replace(b"\r\n", b"\n") + b"\n")

    def test_a_failure_names_the_file_and_the_reason(self):
        done = self.both(TRY + """(define out (open-output-file "a"))
            (define in (open-input-file "a"))
            (try (lambda () (read-line in)))
            (close-input-port in) (close-output-port out) (close-output-port out)
            (try (lambda () (end-of-input? in)))
            (try (lambda () (newline out)))
            (try (lambda () (file->lines ".")))
            (try (lambda () (delete-file (list->string (list #\\a (integer->char 0))))))
            (displayln (list (file-exists? "a") (file-exists? ".") (begin (delete-file "a") (file-exists? "a"))))
            (delete-file "a")""")
        self.assertRegex(done.stdout, """^cannot read "a": 'read-line' is past the end of the file
cannot read "a": the port is closed
cannot write "a": the port is closed
cannot read ".": Is a directory
cannot delete "a.+": a path cannot hold a NUL character
\\(#t #f #f\\)\n$""")
        self.assert_fails(done, 70, 'p.l5:11:13: runtime error: cannot delete "a": No such file or directory')

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_a_lost_write_is_reported_once(self):
        done = self.both(TRY + """(try (lambda () (display-to-file 1 "/dev/full")))
            (try (lambda () (display (make-vector 20000 1) (open-output-file "/dev/full"))))
            (display 1 (open-output-file "/dev/full"))""")
        message = 'cannot write "/dev/full": No space left on device\n'
        self.assertEqual(outcome(done), (70, 2 * message, "p.l5: runtime error: " + message))

    def test_open_ports_are_written_however_the_program_ends(self):
        for status, end in (3, "(exit 3)"), (70, '(error "no")'):
            self.assertEqual(self.both(f'(display {status} (open-output-file "a")) {end}').returncode, status)
            self.assertEqual((self.folder / "a").read_text(), str(status))

    def test_untyped_code_checks_its_ports(self):
        done = self.both('(read-line (car (list (current-error-port))))', "-x", "scheme", "-w")
        self.assert_fails(done, 70, "'read-line' needs an input port, but was given #<output-port>")

    def test_lines_are_read_in_constant_memory(self):
        with open(self.folder / "big", "wb") as big:
            for _ in range(200):
                big.write((b"x" * 999 + b"\n") * 1000)
        self.assert_prints(self.on("""(define in (open-input-file "big"))
            (do ((n 0 (+ n (string-length (read-line in))))) ((end-of-input? in) n))""", "--exe", "-o", "p"), "")
        self.assert_prints(run(["./p"], cwd=self.folder, **limited(resource.RLIMIT_AS, 128 << 20)), "199800000\n")

    def test_pedantic_errors_refuses_files(self):
        for source in '(file->string "a")', '(delete-file "a")', "(lambda (p) (newline p))":
            self.assert_fails(self.on(source, "-pedantic-errors", "-fsyntax-only"), 1, "pedantic")
