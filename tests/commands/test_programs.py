"""Each file under tests/programs is a program, followed by comments that say what must happen.

; flags: ...    more options for l5c
; type: ...     what --type prints
; input: ...    a line of standard input
; prints: ...   a line of standard output, with the passes on, with them off, and interpreted
; status: ...   the exit status, unless it is 0, or 1 with an error
;| ...          a line of standard error; any fix that it offers must remove its error
"""
import codecs
import os
import re

from harness import IS_SANITIZED, ROOT, SANITIZED, STRICT, WARNINGS, FolderTest, needs, outcome, run

EXPECTATION = re.compile(r"^;(?: (flags|type|input|prints|status):|(\|)) ?(.*)\n", re.M)
FIX = re.compile(r'^fix-it:".*?":\{(\d+):(\d+)-(\d+):(\d+)\}:"(.*)"$', re.M)


def read_test(path):
    text, expected = path.read_text(encoding="utf-8"), {}
    for key, bar, value in EXPECTATION.findall(text):
        expected[key or bar] = expected.get(key or bar, "") + value + "\n"
    return EXPECTATION.sub("", text), expected


def with_fix(source, message):
    data = source.encode()
    starts = [0, 0] + [match.end() for match in re.finditer(b"\n", data)]
    edits = [(starts[int(a)] + int(b) - 1, starts[int(c)] + int(d) - 1, text) for a, b, c, d,
             text in FIX.findall(message)]
    for start, end, text in sorted(edits, reverse=True):
        data = data[:start] + codecs.escape_decode(text.encode())[0] + data[end:]
    return data.decode()


class Programs(FolderTest):
    def messages(self, name, source, flags):
        self.write(name, source)
        done = self.l5c("-fsyntax-only", "-fno-diagnostics-show-caret", "-fdiagnostics-parseable-fixits", *flags, name)
        return re.split(r"^(?=\S+: (?:error|warning): )", done.stderr, flags=re.M)[1:]

    def check_fixes(self, name, source, flags):
        before = self.messages(name, source, flags)
        for message in filter(FIX.search, before):
            fixed = with_fix(source, message)
            self.assertLess(len(self.messages(name, fixed, flags)), len(before), fixed)

    def check_run(self, name, flags, expected):
        c_flags = f"{os.environ.get('CFLAGS', '')} {STRICT} {SANITIZED * (IS_SANITIZED and 'stack' not in name)}"
        for level in ["-O2"] if IS_SANITIZED else ["-O2", "-O0"]:
            done = self.l5c(level, *flags, "--run", name, input=expected.get("input", ""),
                            env={"CFLAGS": f"{level} {c_flags}"})
            self.assertEqual((done.stderr, done.stdout.removesuffix("\n"), done.returncode),
                             (expected.get("|", ""), expected.get("prints", "")[:-1], int(expected.get("status", 0))))
        self.assertEqual(outcome(self.l5c(*flags, "--interpret", name, input=expected.get("input", ""))), outcome(done))

    def check(self, path):
        source, expected = read_test(path)
        self.assertTrue(expected, "the test expects nothing")
        flags = expected.get("flags", "").split()
        self.write(path.name, source)
        if "type" in expected:
            self.assertEqual(self.l5c(*flags, "--type", path.name).stdout, expected["type"])
        if "prints" in expected or "status" in expected:
            self.check_run(path.name, flags, expected)
        else:
            done = self.l5c(*flags, "-fsyntax-only", path.name)
            self.assertEqual((done.stderr, done.returncode),
                             (expected.get("|", ""), ": error: " in expected.get("|", "")))
            self.check_fixes(path.name, source, flags)


class Warnings(FolderTest):
    @needs("clang")
    def test_a_program_of_one_primitive_has_none_without_the_tests_flags(self):
        """Only Clang warns of an unused inline function, and -DL5_VERIFY uses many."""
        sources = ['(display "hi")', "1", "#t", "'a", "(newline)", "(read-line)", "(car (command-line))",
                   "(make-vector 1 1)", "(lambda () 1)", "(exit 0)", "(string->symbol (read-line))"]
        for index, source in enumerate(sources):
            self.assert_prints(self.l5c(*["-g"] * (index % 2), "-o", f"{index}.c", "-e", source), "")
        self.assert_prints(run(["clang", "-fsyntax-only", *WARNINGS.split(), *self.files()], cwd=self.folder), "")


for program in sorted(ROOT.glob("tests/programs/*/*")):
    setattr(Programs, f"test {program.parent.name}/{program.name}", lambda self, path=program: self.check(path))
