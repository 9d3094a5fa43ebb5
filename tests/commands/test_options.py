"""The command line, and its promises about output files."""
import os
import stat

from harness import L5C, ROOT, STRICT, FolderTest, needs, run

SUM = "(+ 40 2)"


class Actions(FolderTest):
    def test_writes_c_that_stands_alone(self):
        (self.folder / "sub").mkdir()
        self.write("sub/a.b.l5", SUM)
        self.assert_prints(self.l5c("sub/a.b.l5"), "")
        self.assert_prints(run(["cc", "-O2", *STRICT.split(), "a.b.c", "-lm"], cwd=self.folder), "")
        self.assert_prints(run(["./a.out"], cwd=self.folder), "42\n")

    def test_goes_on_to_the_next_input_and_keeps_the_worst_status(self):
        self.write("bad.l5", "(+ 1 #t)")
        self.write("good.l5", SUM)
        self.assert_fails(self.l5c("bad.l5", "good.l5"), 1, "bad.l5:1:6: error:")
        self.assertEqual(self.files(), ["bad.l5", "good.c", "good.l5"])
        self.assert_fails(self.l5c("missing.l5", "bad.l5"), 2, "bad.l5:1:6: error:")

    def test_the_same_input_gives_the_same_bytes(self):
        source = "(define (f xs) (map (lambda (x) (cons x '(a \"b\"))) xs)) (f '(1))"
        self.assertEqual(self.on(source, "-o", "-").stdout, self.on(source, "-o", "-").stdout)

    def test_a_program_pays_only_for_what_it_uses(self):
        self.assertNotIn("l5_collect", self.on(SUM, "-o", "-").stdout)
        self.assertNotIn("l5_substring", self.on("(reverse '(1))", "-o", "-").stdout)

    def test_builds_an_executable_and_replaces_its_own(self):
        for value in "12":
            self.assert_prints(self.on(value, "--exe"), "")
            self.assert_prints(run(["./p"], cwd=self.folder), value + "\n")

    def test_passes_arguments_on(self):
        self.write("p.l5", "(command-line)")
        self.assert_prints(self.l5c("--run", "p.l5", "-o", "a b", "é"), '("-o" "a b" "é")\n')

    def test_reads_the_command_line_and_standard_input(self):
        self.assert_prints(self.l5c("--run", "-e", SUM), "42\n")
        self.assert_prints(self.l5c("--type", "-x", "simpl", "-", input="1 <= 2"), "bool\n")
        self.assert_fails(self.l5c("-fsyntax-only", "-", input="x"), 1, "<stdin>:1:1: error:")
        self.assertEqual(self.files(), [])

    def test_prints_types_and_stages(self):
        source = "(define (same x) x) (define n [same 1]) n"
        self.assert_prints(self.on(source, "--types"), "same : (T1 -> T1)\nn : number\n")
        self.assert_prints(self.on(source, "--dump=ast"), "(define (same x) x)\n(define n (same 1))\nn\n")
        self.assertIn("call same", self.on(source, "--dump=ir", "-O0").stdout)

    def test_help_and_version(self):
        self.assertTrue(self.l5c("--help").stdout.startswith("Usage: l5c"))
        self.assertRegex(self.l5c("--version").stdout, r"^l5c \d+\.\d+\.\d+\n")

    def test_wrong_usage(self):
        for arguments, words in [
                ([], "no input files"), (["--frobnicate"], "unrecognized option"), (["-Wnothing"], "unrecognized"),
                (["-o"], "needs an argument"), (["-x", "c"], "unknown language"), (["--derive=pdf"], "text, latex"),
                (["-fmax-errors=x"], "whole number"), (["-finput-charset=none-such"], "iconv"),
                (["--type", "--run", "p.l5"], "conflicts"), (["-o", "x", "a.l5", "b.l5"], "just one input"),
                (["-o", "x", "--run", "a.l5"], "takes no '-o'")]:
            with self.subTest(arguments):
                self.assert_fails(self.l5c(*arguments), 2, words)

    def test_starts_the_compiler_without_a_shell(self):
        self.write("wrap it", '#!/bin/sh\nprintf "%s\\n" "$@" >words\nexec "$@"\n').chmod(0o755)
        done = self.on(SUM, "--run", env={"CC": "'./wrap it' cc", "CFLAGS": "-O0 -DX=$(id);ls"})
        self.assert_prints(done, "42\n")
        self.assertEqual((self.folder / "words").read_text().split()[:5],
                         ["cc", "-O2", "-DL5_OWN_REGISTER", "-O0", "-DX=$(id);ls"])

    def test_builds_with_link_time_optimisation(self):
        source = "(define (up n) (if (= n 0) '() (cons n (up (- n 1))))) (length (up 100000))"
        self.assert_prints(self.on(source, "--run", env={"CC": "gcc", "CFLAGS": "-flto"}), "100000\n")

    @needs("gdb")
    def test_a_debugger_sees_the_source(self):
        self.on("(define (f n)\n  (display n)\n  (newline))\n(f 7)", "-g", "-O0", "--exe", env={"CFLAGS": "-O0"})
        done = run(["gdb", "-batch", "-nx", "-ex", "info line p.l5:2", "./p"], cwd=self.folder)
        self.assertRegex(done.stdout, r'Line 2 of "\S*p.l5" starts at address \S+ <f_')


class GccHabits(FolderTest):
    def colored(self, colors):
        return self.on("(abs #t)", "-fsyntax-only", "-fdiagnostics-color", env={"GCC_COLORS": colors}).stderr

    def test_gcc_colors_chooses_the_colours(self):
        self.assertIn("\033[04mp.l5:1:6:\033[m \033[38;5;9merror:\033[m", self.colored("error=1:locus=04:error=38;5;9"))
        self.assertIn("p.l5:1:6:\033[m error: ", self.colored("quote=01:error="))
        self.assertNotIn("\033", self.colored(""))

    def test_gcc_colors_sends_nothing_but_colours(self):
        self.assertEqual(self.colored("error=1m\033[2J:locus=04"), self.colored("note=01;36"))

    def test_fatal_errors_stops_at_the_first(self):
        lines = self.on("(abs #t) (abs #f)", "-Wfatal-errors", "-fno-diagnostics-show-caret").stderr.splitlines()
        self.assertEqual(lines[1:], ["compilation terminated due to -Wfatal-errors."])
        self.assertEqual(self.on("(abs #t) (abs #f)", "-Wfatal-errors", "-Wno-fatal-errors").stderr.count("error:"), 2)
        self.assert_prints(self.on("1", "-Wfatal-errors", "-fsyntax-only"), "")

    def test_levels_of_optimisation_and_debugging(self):
        def c_text(*options):
            return self.on("(define (f n) (+ n 1)) (display (f 2))", *options, "-o", "-").stdout
        self.assertNotEqual(c_text("-O0"), c_text())
        self.assertEqual((c_text("-Og"), c_text("-O0", "-Os")), (c_text("-O0"), c_text()))
        self.assertIn("#line", c_text("-g3"))
        self.assertEqual(c_text("-g3", "-g0"), c_text())


class TypesAfterAnError(FolderTest):
    SOURCE = "(define (inc n) (+ n #t)) (define lost (cons 1 nowhere))"

    def test_prints_what_it_could_infer(self):
        done = self.on(self.SOURCE, "--types")
        self.assertEqual((done.returncode, done.stdout), (1, "inc : (number -> number)\nlost : (Pair number _)\n"))

    def test_writes_no_file(self):
        self.assertEqual(self.on(self.SOURCE, "--types", "-o", "types").returncode, 1)
        self.assertEqual(self.files(), ["p.l5"])


class Outputs(FolderTest):
    def test_never_replaces_a_foreign_file_by_default(self):
        for name, flags in ("p.c", []), ("p", ["--exe"]):
            mine = self.write(name, "my own work")
            self.assert_fails(self.on(SUM, *flags), 2, "l5c did not write it")
            self.assertEqual(mine.read_text(), "my own work")
        self.assert_prints(self.on(SUM, "-o", "p.c"), "")

    def test_never_replaces_an_input(self):
        self.write("p.l5", SUM)
        os.symlink("p.l5", self.folder / "soft")
        os.link(self.folder / "p.l5", self.folder / "hard")
        for name in "p.l5", "./p.l5", "soft", "hard":
            self.assert_fails(self.l5c("-o", name, "p.l5"), 2, "would overwrite an input")
        self.assertEqual((self.folder / "p.l5").read_text(), SUM)

    def test_two_inputs_do_not_share_an_output(self):
        self.write("p.tfae", "1")
        self.assert_fails(self.on(SUM, "p.tfae"), 2, "would both be written")

    def test_an_error_keeps_the_old_output(self):
        self.on(SUM)
        old = (self.folder / "p.c").read_text()
        self.assertEqual(self.on("(abs)").returncode, 1)
        self.assertEqual((self.folder / "p.c").read_text(), old)

    def test_a_device_and_a_link_stay_what_they_are(self):
        os.symlink("target.c", self.folder / "link.c")
        for flags in ["-o", "/dev/null"], ["--exe", "-o", "/dev/null"], ["-o", "link.c"]:
            self.assert_prints(self.on(SUM, *flags), "")
        self.assertTrue(stat.S_ISCHR(os.stat("/dev/null").st_mode))
        self.assertTrue((self.folder / "link.c").is_symlink() and (self.folder / "target.c").is_file())

    def test_any_file_name_stays_text(self):
        (self.folder / "??" / "*").mkdir(parents=True)
        for name in '??/*/a "b" \\ %s.l5', "line\nbreak.l5", "-dash.l5", "$(id);é.l5":
            with self.subTest(name):
                self.write(name, "(car '())")
                done = run([L5C, "-g", "--run", "--", name], cwd=self.folder, env={"CFLAGS": STRICT})
                self.assert_fails(done, 70, f"{name}:1:1: runtime error:")


class Completion(FolderTest):
    def offered(self, *words):
        script = '. "$0"; compopt() { :; }; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _l5c; echo "${COMPREPLY[@]}"'
        return run(["bash", "-c", script, ROOT / "src/cli/completion/l5c", L5C, *words]).stdout.split()

    @needs("bash")
    def test_takes_options_and_their_values_from_the_help(self):
        for words, expected in [
                ("--d", "--derive --definition= --dump="), ("-O", "-O0 -Og -Os"), ("-l", "-l"), ("-M", "-MD -MF -MP"),
                ("-Wno-unr", "-Wno-unreachable-clause"), ("-Werror = sh", "shadow"), ("--dump =", "ast ir"),
                ("-x ", "l5 l52 scheme simpl tfae"), ("--derive = ", "text latex html"), ("--derive ", ""),
                ("-fdiagnostics-color = a", "always auto"), ("-fdiagnostics-format =", "text sarif-stderr"),
                ("-fdiagnostics-column-unit =", "display byte"), ("-o ", ""), ("--exe ", ""), ("-Os ", "")]:
            self.assertEqual(self.offered(*words.split(" ")), expected.split(), words)
