"""What l5c and its programs do when the world around them fails."""
import os
import resource
import signal
import subprocess
import time
import unittest

from harness import IS_SANITIZED, L5C, FolderTest, run

COUNT = "(let go ((i 0)) (display i) (newline) (go (+ i 1)))"


def limited(kind, amount):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (amount, amount))}


def with_output(command, descriptor):
    done = subprocess.run(command, stdout=descriptor, stderr=subprocess.PIPE, text=True, timeout=60)
    os.close(descriptor)
    return done


def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    return writer


class Compiler(FolderTest):
    def test_a_file_that_cannot_grow_keeps_the_old_output(self):
        self.on("1")
        old = (self.folder / "p.c").read_text()
        self.assert_fails(self.on("2", **limited(resource.RLIMIT_FSIZE, 1000)), 2, "cannot write p.c")
        self.assertEqual(((self.folder / "p.c").read_text(), self.files()), (old, ["p.c", "p.l5"]))

    def test_a_full_disk_and_a_closed_pipe(self):
        self.assert_fails(self.on("1", "-o", "/dev/full"), 2, "No space left")
        self.assert_fails(with_output([L5C, "-o", "-", "-e", "1"], closed_pipe()), 2, "cannot write standard output")
        self.assert_fails(self.on("1", "-o", "nowhere/p.c"), 2, "cannot write nowhere/p.c")

    def test_a_compiler_that_is_missing_fails_or_crashes(self):
        self.write("crash", "#!/bin/sh\nkill -SEGV $$\n").chmod(0o755)
        (self.folder / "tmp").mkdir()
        old = self.write("old", "old")
        for compiler, words in [("./none", "cannot run the C compiler"), ("false", "failed with status 1"),
                                ("./crash", "was killed"), ("true", "left no executable")]:
            for flags in ["--exe", "-o", "old"], ["--run"]:
                self.assert_fails(self.on("1", *flags, env={"CC": compiler, "TMPDIR": "tmp"}), 2, words)
        self.assertEqual((old.read_text(), os.listdir(self.folder / "tmp")), ("old", []))

    def test_an_interrupt_leaves_no_temporary_file(self):
        self.write("slow", "#!/bin/sh\ntouch started\nexec sleep 60\n").chmod(0o755)
        (self.folder / "tmp").mkdir()
        process = subprocess.Popen([L5C, "--exe", "-e", "1"], cwd=self.folder,
                                   env={**os.environ, "CC": "./slow", "TMPDIR": "tmp"},
                                   preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        while "started" not in self.files() and process.poll() is None:
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(30), -signal.SIGINT)
        self.assertEqual((self.files(), os.listdir(self.folder / "tmp")), (["slow", "started", "tmp"], []))

    @unittest.skipIf(IS_SANITIZED, "a sanitizer needs more address space")
    def test_running_out_of_memory(self):
        done = self.on("(+ 1 1)\n" * 4000000, "-fsyntax-only", **limited(resource.RLIMIT_AS, 600 << 20))
        self.assert_fails(done, 2, "out of memory")

    @unittest.skipIf(IS_SANITIZED, "a sanitizer needs more address space")
    def test_makes_do_with_little_address_space(self):
        self.assert_prints(self.on("(length (list 1))", "--run", **limited(resource.RLIMIT_AS, 256 << 20)), "1\n")
        tight = limited(resource.RLIMIT_AS, 30 << 20)
        self.assert_prints(self.on("(+ 1 2)", "--type", **tight), "number\n")
        for megabytes in 20, 24, 31:
            done = self.on("(if #t #t " * 39000 + "#t" + ")" * 39000, **limited(resource.RLIMIT_AS, megabytes << 20))
            self.assert_fails(done, 2, "out of memory")


class Program(FolderTest):
    def build(self, source):
        self.assert_prints(self.on(source, "--exe"), "")
        return [self.folder / "p"]

    def run_in_a_gigabyte(self, source):
        return run(self.build(source), **limited(resource.RLIMIT_AS, 1000000 << 10))

    def test_a_failed_write_ends_it(self):
        for source in COUNT, "1":
            program = self.build(source)
            for descriptor in os.open("/dev/full", os.O_WRONLY), closed_pipe():
                self.assert_fails(with_output(program, descriptor), 70, "cannot write to standard output")

    def test_runs_in_a_gigabyte(self):
        source = "(define (sum n) (if (= n 0) 0 (+ (car (list n)) (sum (- n 1))))) (make-vector 1e7 0) (sum 2000000)"
        self.assert_prints(self.run_in_a_gigabyte(source), "2000001000000\n")

    def test_reports_exhausted_memory_and_stack(self):
        done = self.run_in_a_gigabyte("(display 'start) "
                                      "(let grow ((xs '(1))) (if (< (car xs) 0) xs (grow (cons 1 xs))))")
        self.assert_fails(done, 70, "runtime error: out of memory")
        self.assertEqual(done.stdout, "start")
        done = self.run_in_a_gigabyte("(define (f xs) (append xs (f (list 1)))) (f '())")
        self.assert_fails(done, 70, "runtime error: out of")

    def test_stays_within_the_limit_of_its_control_group(self):
        """The groups are mocks, so the peak is measured instead."""
        source = """(define (grow xs) (if (< (car xs) 0) xs (grow (cons 1 xs))))
                    (define (dive xs) (+ (dive (cons 1 xs)) (car xs)))
                    (if (null? (command-line)) (car (grow '(1))) (dive '(1)))"""
        self.assert_prints(self.on(source, "--exe", env={"CFLAGS": "'-DL5_SYSTEM_ROOT=\".\"'"}), "")
        limit = 128 << 20
        for index, (groups, files) in enumerate([
                ("0::/\n", {"memory.max": limit}),
                ("0::/a/b\n", {"a/b/memory.max": "max", "a/memory.max": limit}),
                ("5:cpu:/c\n4:memory:/docker/hidden\n", {"memory/memory.limit_in_bytes": limit})]):
            root = self.folder / str(index)
            for path, text in [("proc/self/cgroup", groups), *((f"sys/fs/cgroup/{k}", v) for k, v in files.items())]:
                (root / path).parent.mkdir(parents=True, exist_ok=True)
                (root / path).write_text(str(text))
            for arguments in [], ["dive"]:
                child = subprocess.Popen([self.folder / "p", *arguments], cwd=root, stderr=subprocess.DEVNULL)
                _, status, usage = os.wait4(child.pid, 0)
                child.returncode = os.waitstatus_to_exitcode(status)
                self.assertEqual(child.returncode, 70)
                self.assertLess(usage.ru_maxrss << 10, limit)

    def test_prints_very_deep_data(self):
        source = ("(define-type N (z) (s (n : N))) "
                  "(let grow ((i 0) (n (z))) (if (= i 1000000) n (grow (+ i 1) (s n))))")
        self.assertTrue(run(self.build(source)).stdout == "(s " * 1000000 + "(z)" + ")" * 1000000 + "\n")

    def test_reads_any_line_end_and_any_bytes(self):
        echo = self.build("(let go () (unless (end-of-input?) (let ((line (read-line))) "
                          "(display (string-length line)) (display line) (newline) (go))))")
        done = run(echo, input=b"ab\r\n\n\xc3\xa9\xff\xc3\n\0\n" + b"x" * 200000)
        self.assertEqual(done.stdout.encode(errors="surrogateescape"),
                         b"2ab\n0\n3\xc3\xa9\xff\xc3\n1\0\n200000" + b"x" * 200000 + b"\n")
