"""Both sides of each limit that the manual states."""
import re
import resource

from harness import IS_SANITIZED, STRICT, FolderTest

NESTING = 40000
WIDTH = 100000
UNKNOWN = "(length (command-line))"


def numbered(template, count):
    return "\n".join(template.format(i=i, next=i + 1) for i in range(count))


def flat_forms(n):
    """Programs of about n parts, each of which prints n."""
    return {
        "definitions": f"(define x0 {UNKNOWN}) {numbered('(define x{next} (+ x{i} 1))', n)} x{n}",
        "procedures": f"{numbered('(define (f{i} x) (f{next} (+ x 1)))', n)} (define (f{n} x) x) (f0 {UNKNOWN})",
        "body": f"(define (f x) {numbered('(set! x (+ x 1))', n)} x) (f {UNKNOWN})",
        "let*": f"(let* ((x0 {UNKNOWN}) {numbered('(x{next} (+ x{i} 1))', n)}) x{n})",
        "letrec": f"(letrec ({numbered('(x{i} (lambda () (x{next})))', n)} (x{n} (lambda () {n}))) (x0))",
        "cond": f"(let ((x (+ {n} {UNKNOWN}))) (cond {numbered('((= x {next}) {next})', n)} (else 0)))",
        "operands": f"((lambda ({numbered('x{next}', n)}) x{n}) {numbered('{next}', n)})",
        "list": f"(let ((x {UNKNOWN})) (length (list {numbered('(+ x {i})', n)})))",
        "table": f"(length (list {numbered('{i}', n)}))",
        "variants": (f"(define-type D {numbered('(v{next})', n)}) "
                     f"(car (map (lambda (d) (type-case D d {numbered('(v{next} () {next})', n)})) (list (v{n}))))"),
        "fields": (f"(define-type D (v {numbered('(f{next} : number)', n)})) "
                   f"(type-case D (v {numbered('{next}', n)}) (v ({numbered('x{next}', n)}) x{n}))")}


class Limits(FolderTest):
    def assert_refused(self, source, words, *flags):
        """The limits on the process are far above what a refusal takes; they stop a check that has no end."""
        def confine():
            resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
            if not IS_SANITIZED:
                resource.setrlimit(resource.RLIMIT_DATA, (1 << 30, 1 << 30))
        done = self.on(source, *flags, preexec_fn=confine)
        self.assert_fails(done, 1, words)
        self.assertRegex(done.stderr, r"^p.l5:\d+:\d+: error: ")
        self.assertLess(len(done.stderr), 2000)

    def test_deep_nesting_compiles_and_runs(self):
        source = (f"(let ((x {UNKNOWN})) " + "(let ((x (+ x 1))) " * 10000 + "(if (< x 0) 0 " * 5000
                  + "(+ 1 " * 5000 + "x" + ")" * 20001)
        self.assert_prints(self.on(source, "--run", env={"CFLAGS": STRICT}), "15000\n")

    def test_nesting_at_the_limit_and_past_it(self):
        for opening in "(not ", "(list ", "(lambda () ", "(if #t #t ":
            with self.subTest(opening):
                depth = NESTING - ("()" in opening)
                self.assert_prints(self.on(opening * depth + "#t" + ")" * depth, "-Wall", "-o", "/dev/null"), "")
                self.assert_refused(opening * (depth + 1) + "#t" + ")" * (depth + 1), "limit of 40000 levels")
        self.assert_refused("(" * 20000000, "limit of 40000 levels")
        self.assert_refused("'" * (NESTING + 1) + "a", "limit of 40000 levels")
        self.assert_prints(self.on("1" + " + 1" * NESTING, "-x", "simpl", "--type"), "int\n")
        self.assert_refused("1" + " + 1" * (NESTING + 1), "limit of 40000 levels", "-x", "simpl")
        self.assert_refused("1 + " * 10000000 + "1", "limit of 40000 levels", "-x", "simpl")
        self.assert_refused("let x = 1 in " * 200000 + "x", "limit of 40000 levels", "-x", "simpl")

    def test_the_size_of_a_file(self):
        self.assert_prints(self.on("1".ljust(64 << 20), "--type"), "number\n")
        self.assert_refused("1".ljust((64 << 20) + 1), "limit of 64 MiB")

    def test_the_size_of_a_type(self):
        def doubling(times):
            return f"(let* ((x0 1) {numbered('(x{next} (cons x{i} x{i}))', times)}) x{times})"
        self.assertEqual(self.on(doubling(18), "--type").stdout.count("number"), 2 ** 18)
        self.assert_refused(doubling(19), "limit of 1000000")
        self.assert_refused(f"(define (f0 x) (cons x x)) {numbered('(define (f{next} x) (f{i} (f{i} x)))', 50)}",
                            "too large")

    def test_the_work_of_inference(self):
        def uses(count):
            return f"(define x0 '()) {numbered('(define x{next} (cons x{i} x{i}))', 15)} {'(null? x15) ' * count}"
        self.assert_prints(self.on(uses(10), "--type"), "boolean\n")
        self.assert_refused(uses(1000), "limit on work")

    def test_the_depth_of_a_derivation(self):
        self.assertEqual(self.on("(not " * 199 + "#t" + ")" * 199, "--derive").returncode, 0)
        self.assert_refused("(not " * 200 + "#t" + ")" * 200, "limit of 200 steps", "--derive")

    def test_flat_forms_are_not_nesting(self):
        for name, source in flat_forms(WIDTH).items():
            with self.subTest(name):
                self.assert_prints(self.on(source, "-o", "/dev/null"), "")

    def test_flat_forms_run_when_split_into_pieces(self):
        for name, source in flat_forms(2000).items():
            with self.subTest(name):
                self.assert_prints(self.on(source, "--run", env={"CFLAGS": f"{STRICT} -O0"}), "2000\n")

    def test_a_long_quoted_list_runs(self):
        self.assert_prints(self.on(f"(foldl + 0 '({numbered('{next}', WIDTH)}))", "--run"), "5000050000\n")

    def test_a_long_list_of_constants_is_data_but_is_made_anew(self):
        for item, shown in {"-0.5": "-0.5", "#t": "#t", '"é"': "é", "'(a (1) . b)": "(a (1) . b)", "'()": "()"}.items():
            with self.subTest(item):
                source = f"(define (table) (list {f'{item} ' * 100})) (display (table)) (eq? (table) (table))"
                self.assertLess(self.on(source, "--dump=ir").stdout.count("\n"), 30)
                self.assert_prints(self.on(source, "--run", env={"CFLAGS": f"{STRICT} -O0"}),
                                   f"({' '.join([shown] * 100)})#f\n")

    def test_the_c_compiler_is_told_where_not_to_work(self):
        """On the definitions, since GCC drops the attributes of a prototype under a pragma."""
        def definitions(source, specifiers):
            return len(re.findall(rf"^{specifiers} \w+ \w+_f\d+\(.*{{$", self.on(source, "-o", "-").stdout, re.M))
        recursions = "(define (f{i} x) (if (< x 2) {i} (+ x (f{i} (- x 1))))) (display (f{i} 3))"
        self.assertEqual(definitions(numbered(recursions, 10), "static inline"), 10)
        self.assertEqual(definitions(numbered(recursions, 300), "L5_APART static"), 300)
        closures = f"(list {numbered('(lambda (x) (list x {i}))', 300)})"
        self.assertEqual(definitions(closures, "L5_APART static"), 0)
        self.assertGreaterEqual(definitions(closures, "static L5_INLINE"), 300)
        self.assertEqual(definitions(numbered("(display {i})", 100), "L5_PLAIN static"), 0)
        self.assertGreater(definitions(numbered("(display {i})", 5000), "L5_PLAIN static"), 1)

    def test_many_pointers_live_across_many_calls(self):
        source = (f"(define (f n) (if (= n 0) '() (cons n (reverse (f (- n 1)))))) "
                  f"(define (g) {'(append (f 2) ' * 100}'(){')' * 100}) (foldl + 0 (append (g) (g)))")
        self.assertIn("resident", self.on(source, "--dump=ir").stdout)
        self.assert_prints(self.on(source, "--run", env={"CFLAGS": f"{STRICT} -O0 -DL5_STRESS"}), "600\n")
