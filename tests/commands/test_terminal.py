"""The REPL in a terminal: prompts, Ctrl-C and Ctrl-D, and what libedit adds."""
import fcntl
import os
import pty
import re
import select
import struct
import subprocess
import termios
import unittest

from harness import BUILD, L5C, FolderTest

HAS_LIBEDIT = "-DHAVE_LIBEDIT" in (BUILD / "Makefile").read_text()
needs_libedit = unittest.skipUnless(HAS_LIBEDIT, "needs libedit")
UP, LEFT, CTRL_C, CTRL_D = "\033[A", "\033[D", "\003", "\004"


class Terminal(FolderTest):
    def start(self, is_plain=False):
        """If its output goes through a pipe, the REPL does without libedit."""
        self.keyboard, inner = pty.openpty()
        fcntl.ioctl(inner, termios.TIOCSWINSZ, struct.pack("4H", 24, 200, 0, 0))
        self.modes = termios.tcgetattr(inner)
        self.repl = subprocess.Popen(
            [L5C, "--repl"], cwd=self.folder, env={**os.environ, "HOME": str(self.folder), "TERM": "vt100"},
            stdin=inner, stdout=subprocess.PIPE if is_plain else inner, stderr=subprocess.STDOUT,
            start_new_session=True, preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))
        os.close(inner)
        self.screen, self.unread = self.repl.stdout.fileno() if is_plain else self.keyboard, ""
        self.is_edited = HAS_LIBEDIT and not is_plain
        self.addCleanup(self.stop, self.repl, self.keyboard)
        self.type("", r":help.*\n> ")

    def stop(self, repl, keyboard):
        repl.kill()
        repl.communicate()
        os.close(keyboard)

    def type(self, keys, pattern):
        os.write(self.keyboard, keys.encode())
        while not (match := re.search(pattern, self.unread)):
            self.assertTrue(select.select([self.screen], [], [], 30)[0], f"no {pattern!r} in {self.unread!r}")
            self.unread += os.read(self.screen, 4096).decode(errors="replace").replace("\r", "")
        self.unread = self.unread[match.end():]
        # libedit shows its prompt before it takes over the terminal.
        while self.is_edited and pattern.endswith("> ") and termios.tcgetattr(self.keyboard)[3] & termios.ICANON:
            select.select([], [], [], 0.01)

    def leave(self):
        os.write(self.keyboard, CTRL_D.encode())
        self.assertEqual(self.repl.wait(60), 0)
        self.assertEqual(termios.tcgetattr(self.keyboard), self.modes)

    def check_interrupts(self):
        self.type("(define x\n 18)\n", "x : number\n> ")
        self.type('(define (say n) (eprintf "~a~n" n)) (define (spin) (spin))\n', r"spin : .*\n> ")
        self.type("(with-handlers ((exn:fail? exn-message)) (say (* x 2)) (spin))\n", "36\n")
        self.type(CTRL_C, r"(?s)runtime error: interrupted\n.*> ")
        self.type("(begin (say (* x 3)) (read-line))\n", "54\n")
        self.type(CTRL_C, r"(?s)runtime error: interrupted\n.*> ")
        self.type("(begin (say (* x 4)) (end-of-input?))\n", "72\n")
        self.type(CTRL_D, "#t : boolean\n> ")
        self.type("(begin (say (* x 5)) (read-line))\n", "90\n")
        self.type("a line\n", '"a line" : string\n> ')
        for _ in range(50):  # so that some come between the prompt and the read
            self.type("(* x 6) (dropped\n", r"(\A|\n)  ")
            self.type(CTRL_C, "> ")
        self.type("x\n", "18 : number\n> ")
        self.leave()

    def test_interrupts_keep_the_definitions(self):
        self.start()
        self.check_interrupts()

    def test_the_same_without_an_editor(self):
        self.start(is_plain=True)
        self.check_interrupts()

    @needs_libedit
    def test_editing_completion_and_history(self):
        self.start()
        self.type("(defin\t (größe-of n) (* n 2))\n", r"größe-of : \(number -> number\)\n> ")
        self.type(f"(grö\t1){LEFT}0\n", "20 : number\n> ")
        self.type("(vector-\t", r"vector-length +vector-map")
        self.type("\025:ty\t\"é\"\n", "string\n> ")
        self.type(f"{UP}{UP}{LEFT}0\n", "200 : number\n> ")
        self.leave()
        self.start()
        self.type(f"{UP}{UP}\n", "\nstring\n> ")
