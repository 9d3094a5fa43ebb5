"""--derive and --annotate."""
import html
import os
import re

from harness import ROOT, FolderTest, needs, run
from soundness.round_trips import same_type

AWKWARD = '(let ((a_b$#%&~^\\{} "</script><b>\\\\input{x} \\"é שלום")) (list a_b$#%&~^\\{} "1" "2" "3" "4" "5" 6))'


class Derivations(FolderTest):
    def test_shows_solved_types_and_only_the_bindings_in_use(self):
        self.assert_prints(self.on("(let ((same (lambda (x) x)) (n 1)) (same n))", "--derive"), """\
{} ⊢ (let ((same (lambda (x) x)) (n 1)) (same n)) : number  [Let]
├─ {} ⊢ (lambda (x) x) : (T1 -> T1)  [Lambda]
│  └─ {x : T1} ⊢ x : T1  [Var]
├─ {} ⊢ 1 : number  [Number]
└─ {same : ∀T1. (T1 -> T1), n : number} ⊢ (same n) : number  [App]
   ├─ {same : ∀T1. (T1 -> T1)} ⊢ same : (number -> number)  [Var]
   └─ {n : number} ⊢ n : number  [Var]
""")

    def test_marks_the_failing_premise_in_the_language_s_own_words(self):
        done = self.on("5 + true", "-x", "simpl", "--derive")
        self.assertEqual((done.returncode, done.stdout), (1, """\
{} ⊢ 5 + true : int  [Op]
├─ {} ⊢ 5 : int  [Number]
└─ ✗ {} ⊢ true : bool  [Boolean]
     fails: operand 2 of '+' has type 'bool', but 'int' is expected
"""))

    def test_each_language_has_rules_in_its_own_notation(self):
        for language, conclusion in ("simpl", "Γ ⊢ let x = e1 in e2 : t2"), ("tfae", "Γ ⊢ {e1 e2} : t2"):
            rules = self.l5c("--rules", "-x", language).stdout
            self.assertTrue(conclusion in rules and "lambda" not in rules and "boolean" not in rules, rules)

    def test_every_step_names_a_printed_rule(self):
        rules = set(re.findall(r"\[(\S+)\]$", self.l5c("--rules").stdout, re.M))
        steps = set(re.findall(r"\[(\S+)\]$", self.l5c("--derive", ROOT / "examples/type-checker.l5").stdout, re.M))
        self.assertTrue(len(steps) > 10 and steps <= rules, steps)

    @needs("pdflatex", "pdftotext")
    def test_latex_compiles_with_any_text_and_any_number_of_premises(self):
        for source, words in (AWKWARD, "\\\\input{x}"), ((ROOT / "examples/tour.l5").read_text(), "make-counter"):
            self.on(source, "--derive=latex", "-o", "d.tex")
            done = run(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "d.tex"], cwd=self.folder)
            self.assertEqual(done.returncode, 0, done.stdout[-1500:])
            self.assertIn(words, run(["pdftotext", "d.pdf", "-"], cwd=self.folder).stdout)

    def test_html_needs_nothing_else_and_keeps_text_as_text(self):
        page = self.on(AWKWARD, "--derive=html").stdout
        self.assertEqual(page.count("</script>"), 1)
        self.assertNotRegex(page, r"src=|href=|https?:")
        self.assertEqual(html.unescape(re.search('<code id="source">(.*)</code>', page)[1]), AWKWARD)
        self.assertEqual(page.count('class="step failed"'), 1)

    def test_one_definition_alone(self):
        source = "(define one 1) (define two (not one))"
        done = self.on(source, "--derive", "--definition=one")
        self.assertEqual((done.returncode, done.stdout),
                         (1, "{} ⊢ (define one 1) : void  [Define]\n└─ {} ⊢ 1 : number  [Number]\n"))
        self.assertIn("fails: operand 1 of 'not'", self.on(source, "--derive", "--definition=two").stdout)
        self.assert_fails(self.on("1", "--derive", "--definition=one"), 1, "no top-level definition of 'one'")
        self.assert_fails(self.on("1", "--definition=one"), 2, "goes with '--derive'")

    def browse(self, page):
        return run(["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                    "--disable-background-networking", "--disable-component-update", "--window-size=1600,900",
                    f"--user-data-dir={self.folder}/data",
                    *["--no-sandbox"] * (os.geteuid() == 0), "--dump-dom", page.as_uri()])

    @needs("chromium")
    def test_html_opens_on_the_failure_and_fits(self):
        source = """(define (my-map f xs)
                      (if (null? xs) '() (cons (f (car xs)) (my-map f (cdr (string-length xs))))))
                    (my-map (lambda (n) (* n n)) '(1 2 3))"""
        probe = """<script>const box = failure.getBoundingClientRect();
                   document.title = [tree.scrollWidth <= tree.clientWidth, box.width > 0,
                                     box.left >= 0 && box.right <= innerWidth && box.top < innerHeight];</script>"""
        done = self.browse(self.write("d.html", self.on(source, "--derive=html").stdout + probe))
        self.assertIn("<title>true,true,true</title>", done.stdout)

    @needs("chromium")
    def test_html_highlights_and_folds_in_a_browser(self):
        probe = """<script>const step = document.querySelector('[data-span="2 2 2 12"]');
                   for (const type of ["mouseover", "click"]) step.dispatchEvent(new MouseEvent(type, {bubbles: true}));
                   document.title = step.parentElement.querySelector(".step").offsetHeight;</script>"""
        page = self.write("d.html", self.on('(cons "𝑥"\r\n\t(not\t  #t))', "--derive=html").stdout + probe)
        done = self.browse(page)
        self.assertIn("<mark>(not\t  #t)</mark>", done.stdout)
        self.assertIn("<title>0</title>", done.stdout)


class Annotations(FolderTest):
    def test_keeps_comments_and_layout(self):
        done = self.on("; twice\r\n(define (twice f x) ; here\r\n  (f (f x)))\r\n(let ([n 1]) n)", "--annotate")
        self.assert_prints(done, "; twice\r\n(define (twice (f : (T1 -> T1)) (x : T1)) : T1 ; here\r\n  (f (f x)))\r\n"
                                 "(let ([(n : number) 1]) n)")

    def test_the_result_is_fully_annotated_and_has_the_same_type(self):
        paths = [*ROOT.glob("examples/*.l5"), *ROOT.glob("bench/*/*.l5"), *ROOT.glob("tests/programs/*/*.l5")]
        for path in [path for path in paths if ": error: " not in path.read_text()]:
            with self.subTest(path.name):
                annotated = self.l5c("-w", "--annotate", path).stdout
                done = self.on(annotated, "-w", "-Werror=missing-annotations", "--type")
                self.assertTrue(same_type(done.stdout, self.l5c("--type", path).stdout), done.stderr)

    def test_refuses_a_type_whose_name_is_hidden(self):
        done = self.on("(define-type number (zero)) (define n 1)", "--annotate")
        self.assert_fails(done, 1, "1:37: error: the inferred types cannot be written in, because then the value")

    def test_says_what_no_annotation_can_name(self):
        done = self.on("(define v (make-vector 1 '())) (define (f) v) (define g (lambda () v)) v", "--annotate")
        self.assert_fails(done, 0, "'g' is left as it is")
