"""The untyped dialect: how it is chosen, and Racket as a second opinion."""
from harness import IS_SANITIZED, ROOT, STRICT, FolderTest, needs, run
from test_limits import flat_forms
from untyped import compare

MIXED = "(if 0 'yes \"no\")"


class Dialects(FolderTest):
    def named(self, name, source, *options):
        self.write(name, source)
        return self.l5c(*options or ["--run"], name, env={"CFLAGS": "-O0"})

    def test_a_header_chooses_unless_the_file_is_named_l5(self):
        self.assert_prints(self.named("p.rkt", f"; mine\n#lang racket/base\r\n{MIXED}"), "'yes\n")
        self.assert_prints(self.named("p.txt", f"(L3 {MIXED})"), "yes\n")
        self.assert_prints(self.named("p.l5", MIXED, "-x", "scheme", "--run"), "yes\n")
        self.assert_prints(self.named("p.rkt", "#lang racket\n"), "")
        self.assert_fails(self.named("p.l5", "#lang racket\n1"), 1, "an L5 file has no such line")
        self.assert_fails(self.named("p.rkt", "#lang typed/racket\n(: x)"), 1, "not '#lang typed/racket'")

    def test_what_shows_types_passes_over_a_header(self):
        self.write("lib.rkt", "#lang racket\n(provide id) (define (id x) x)")
        source = '#lang racket\n(require rackunit "lib.rkt") (check-eq? (id 1) 1) (define n (id 1)) n'
        self.assert_prints(self.named("p.rkt", source, "--types"), "n : number\n")
        self.assertIn("(define (n : number) (id 1))", self.named("p.rkt", source, "--annotate").stdout)
        self.assert_fails(self.named("p.l3", f"(L3 {MIXED})", "-x", "l5"), 1, "'boolean' is expected")
        self.assert_fails(self.named("p.l3", "1", "-x", "scheme", "--type"), 2, "has no types")

    def test_a_file_with_no_header_gets_one_note(self):
        self.assertEqual(self.named("p.scm", f"{MIXED} {MIXED}").stderr.count("-x scheme"), 1)
        self.assertNotIn("-x scheme", self.named("p.l5", MIXED).stderr)

    def test_only_untyped_may_require_the_other(self):
        self.write("typed.l5", "(provide half) (define (half (n : number)) (/ n 2))")
        self.write("wrong.l5", "(abs #t)")
        self.assert_fails(self.named("p.rkt", '#lang racket\n(require "typed.l5") (half (car \'("s")))'), 70,
                          "typed.l5:1:44: runtime error: '/' needs a number, but was given \"s\"")
        self.assert_fails(self.named("q.rkt", '#lang racket\n(require "wrong.l5")'), 1, "wrong.l5:1:6: error")
        self.assert_fails(self.named("p.l5", '(require "p.rkt")'), 1, "a typed file cannot require p.rkt")

    def test_time_gives_the_value_of_its_body(self):
        done = self.named("p.rkt", '#lang racket\n(+ 1 (time (displayln "runs") 2))', "--interpret")
        self.assertRegex(done.stdout, r"\Aruns\nreal time: \d+\n3\n\Z")

    def test_a_keyword_parameter_is_an_error(self):
        done = self.named("p.rkt", "#lang racket\n(define (f #:by [by 1]) by) (f)")
        self.assert_fails(done, 1, "p.rkt:2:12: error: keyword arguments are not supported")

    def test_a_drracket_file_is_one_error(self):
        done = self.named("p.rkt", b'#reader(lib"read.ss""wxme")WXME0109 ## \n#|\0 (((( \xff')
        self.assert_fails(done, 1, "save it as text")
        self.assertEqual(done.stderr.count("error"), 1)

    def test_every_built_in_compiles_in_each_dialect(self):
        rows = [row.split("`")[1] for page in ("primitives", "stdlib")
                for row in (ROOT / f"docs/{page}.md").read_text().splitlines() if row.startswith("| `")]
        names = {row.strip("(").split()[0].strip(")") for row in rows}
        done = self.named("p.rkt", f"#lang racket\n(require rackunit) (length (list {' '.join(names)}))", "-o", "p.c")
        self.assert_prints(done, "")
        self.assert_prints(run(["cc", *STRICT.split(), "p.c", "-lm"], cwd=self.folder), "")
        self.assert_prints(run(["./a.out"], cwd=self.folder), f"{len(names)}\n")
        typed = (ROOT / "docs/stdlib.md").read_text().split("## Only in untyped")[0]
        calls = [row.split("`")[1].rpartition(" : ")[0] for row in typed.splitlines() if row.startswith("| `(")]
        self.assertGreater(len(calls), 100)
        for call in calls:  # a library that is ill typed gives an internal error
            name, count = call[1:].split()[0].strip(")"), call.count(" : ") + 2 * call.count(" . ")
            operands = ["(exit 1)"] * count if "literal" not in call else ['"~a"', "1"]
            source = f"(require rackunit) ({name} {' '.join(operands)})"
            self.assert_prints(self.on(source, "-fsyntax-only"), "")

    def test_wide_forms(self):
        for name, source in flat_forms(100).items():
            with self.subTest(name):
                self.assert_prints(self.named("p.l5", source, "-x", "scheme", "--run"), "100\n")


@needs("racket")
class Racket(FolderTest):
    def test_generated_programs(self):
        errors, faults = compare(range(1, 16 if IS_SANITIZED else 31))
        self.assertEqual(faults, [])
        self.assertGreater(errors, 3)

    def test_programs_that_say_they_are_as_in_racket(self):
        for path in sorted(ROOT.glob("tests/programs/racket/*.rkt")):
            printed = [line[len("; prints: "):] for line in path.read_text().splitlines() if line.startswith("; print")]
            self.assertEqual(run(["racket", path]).stdout.splitlines(), printed, path.name)

    def test_the_homework(self):
        tests = ROOT / "examples/homework/tests.rkt"
        self.assert_prints(run(["racket", tests]), tests.with_suffix(".out").read_text())
