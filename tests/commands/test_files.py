"""Files as people really save them, and how messages show their text."""
import json
import os
import pty
import subprocess
import unittest

from harness import L5_LSP, L5C, FolderTest

PROGRAM = '; שלום\n(define 名前 "é\nz")\n(string-length 名前)\n'
MISTAKE = "; שלום\n(define 名前 1)\n(not 名前)\n"
FORMS = {
    "a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16, big end first, with no mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "direction marks": lambda text: text.replace(" ", "\u200f ").encode(),
    "form feeds": lambda text: text.replace(" ", "\f").encode(),
    "a legacy comment": lambda text: text.encode().replace("שלום".encode(), "שלום".encode("cp1255"))}


class Encodings(FolderTest):
    def test_every_form_gives_the_same_program_and_the_same_message(self):
        for source, action in (PROGRAM, "--dump=ast"), (MISTAKE, "--type"):
            clean = self.on(source, action)
            for name, form in FORMS.items():
                with self.subTest(name):
                    done = self.on(form(source), action)
                    self.assertEqual((done.stdout, done.stderr), (clean.stdout, clean.stderr))

    def test_a_legacy_code_page_is_named_and_can_be_read(self):
        for text, charset in ("café", "windows-1252"), ("שלום", "windows-1255"), ("привет", "windows-1251"):
            data = f'"{text}"'.encode(charset)
            self.assert_fails(self.on(data, "--type"), 1, "-finput-charset=")
            self.assert_prints(self.on(data, f"-finput-charset={charset}", "--dump=ast"), f'"{text}"\n')
        self.assert_fails(self.on(b'"\xe9"', "-finput-charset=ascii"), 1,
                          "p.l5:1:2: error: the text is not valid ascii")

    def test_what_is_no_program_gets_one_line(self):
        self.write("empty.l5", "")
        self.write("binary.l5", b"\x7fELF\x02\x01\0\0\0")
        for name, status, line in [
                ("empty.l5", 1, "empty.l5:1:1: error: the program is empty"),
                ("binary.l5", 1, "binary.l5:1:1: error: this is a binary file, not the text of a program"),
                (".", 2, "l5c: error: cannot read .: Is a directory"),
                ("missing.l5", 2, "l5c: error: cannot read missing.l5: No such file or directory")]:
            done = self.l5c(name)
            self.assertEqual((done.returncode, done.stderr), (status, line + "\n"))


class Rendering(FolderTest):
    def lines(self, source, *flags):
        return self.on(source, "-fsyntax-only", *flags).stderr.splitlines()

    def test_the_caret_lines_up_after_tabs_and_wide_characters(self):
        heading, line, caret = self.lines('\t(cons "名前"\t(not 1))')
        self.assertTrue(heading.startswith("p.l5:1:30: error:"))
        self.assertEqual(line, '    1 |         (cons "名前"    (not 1))')
        self.assertEqual(caret, "      | " + " " * 29 + "^")

    def test_columns_in_bytes_and_no_caret(self):
        lines = self.lines('\t(cons "名前" x)', "-fdiagnostics-column-unit=byte", "-fno-diagnostics-show-caret")
        self.assertEqual(lines, ["p.l5:1:17: error: unbound name 'x' [Var]"])

    def test_a_long_line_is_shown_in_a_window(self):
        heading, line, caret = self.lines("(list" + " 1" * 5000 + " #t" + " 1" * 5000 + ")")[:3]
        self.assertTrue(heading.startswith("p.l5:1:10007:") and len(line) < 200)
        self.assertEqual(line[caret.index("^"):][:2], "#t")

    def test_control_characters_never_reach_the_terminal(self):
        text = "\n".join(self.lines('(+ "\x1b[2J\x07\u009b" a\u202eb \x1b)'))
        self.assertIn("<U+001B>[2J<U+0007><U+009B>", text)
        self.assertFalse(set(text) & set("\x1b\x07\u009b\u202e"))

    def test_a_form_whose_brackets_were_guessed_decides_no_other_type(self):
        source = "(define (ping n)\n  (pong #t 2)\n(define (pong n)\n  (ping (+ n 1)))"
        self.assertEqual([line for line in self.lines(source) if "error" in line],
                         ["p.l5:2:3: error: missing ')' to close this '(pong'"])

    def test_stops_after_so_many_errors(self):
        lines = self.lines("a\nb\nc\n", "-fmax-errors=2", "-fno-diagnostics-show-caret")
        self.assertEqual(lines[2:], ["compilation terminated due to -fmax-errors=2."])

    def is_colored(self, *flags, **environment):
        master, terminal = pty.openpty()
        subprocess.run([L5C, *flags, "-e", "x"], stderr=terminal, env={"TERM": "xterm", **environment})
        os.close(terminal)
        with open(master, "rb", buffering=0) as screen:
            return b"\x1b[" in screen.read(1000)

    def test_color(self):
        self.assertTrue(self.is_colored())
        self.assertFalse(self.is_colored(NO_COLOR="1"))
        self.assertFalse(self.is_colored("-fdiagnostics-color=never"))
        self.assertNotIn("\x1b[", self.lines("x")[0])
        self.assertIn("\x1b[01;31merror:", self.lines("x", "-fdiagnostics-color=always")[0])

    def test_quoted_code_has_no_comments(self):
        for language, source, shown in [("l5", '(if #t ; no\n #| no |# ";" #;(no) "#|")', '(if #t ";" "#|")'),
                                        ("l5", "(+ #;#;'no (no ; no\n) 1 #|no|##|no|# 2 ; no\n 3)", "(+ 1 2 3)"),
                                        ("simpl", "1 (* no *) + 2", "1 + 2"), ("tfae", "{+ 1 ; no\n 2}", "{+ 1 2}")]:
            derivation = self.on(source, "-x", language, "--derive").stdout
            self.assertIn(shown, derivation)
            self.assertNotIn("no", derivation)

    @unittest.skipUnless(L5_LSP.exists(), "needs Jansson")
    def test_sarif(self):
        log = json.loads(self.on('(define count "\\q𝑥") (+ cuont 1)', "-fdiagnostics-format=sarif-stderr").stderr)
        warning, error = log["runs"][0]["results"]
        self.assertEqual((log["version"], warning["level"], warning["ruleId"]),
                         ("2.1.0", "warning", "-Wunknown-escape"))
        region = {"startLine": 1, "startColumn": 26, "endLine": 1, "endColumn": 31}
        self.assertEqual(error["locations"],
                         [{"physicalLocation": {"artifactLocation": {"uri": "p.l5"}, "region": region}}])
        self.assertEqual(error["relatedLocations"][0]["message"]["text"], "'count' is declared here")
        self.assertEqual(error["fixes"][0]["artifactChanges"][0]["replacements"],
                         [{"deletedRegion": region, "insertedContent": {"text": "count"}}])

    def sarif_run(self, status, *arguments, **more):
        done = self.l5c("-fdiagnostics-format=sarif-stderr", *arguments, **more)
        self.assertEqual(done.returncode, status)
        return json.loads(done.stderr)["runs"][0]

    @unittest.skipUnless(L5_LSP.exists(), "needs Jansson")
    def test_sarif_of_a_tool_that_worked_and_found_errors(self):
        log = self.sarif_run(1, "-e", "(list (+ 1 #t) (if 1 2 3) (- #t 1) {x})")
        self.assertEqual(log["invocations"], [{"executionSuccessful": True, "toolExecutionNotifications": []}])
        rules = [rule["id"] for rule in log["tool"]["driver"]["rules"]]
        self.assertEqual(sorted(rules), sorted({result["ruleId"] for result in log["results"]}))
        for result in log["results"]:
            self.assertEqual(rules[result["ruleIndex"]], result["ruleId"])
        self.assertIn("{{x}}", json.dumps(log["results"]))

    @unittest.skipUnless(L5_LSP.exists(), "needs Jansson")
    def test_sarif_holds_the_tool_s_own_failures(self):
        self.write("broken", "#!/bin/sh\nprintf 'bad {\\377'; exit 3").chmod(0o755)
        for arguments, texts in [(["none.l5"], ["cannot read none.l5: No such file or directory"]),
                                 (["--exe", "-e", "1"], ["bad {{?", "the C compiler './broken' failed with status 3"])]:
            invocation, = self.sarif_run(2, *arguments, env={"CC": "./broken"})["invocations"]
            self.assertFalse(invocation["executionSuccessful"])
            self.assertEqual([note["message"]["text"] for note in invocation["toolExecutionNotifications"]], texts)
