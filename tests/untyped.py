"""Seeded untyped programs, many of them wrong, run by l5c and by Racket: python3 untyped.py FIRST-SEED COUNT

The two must agree on the output, and on whether an error ends the run. Numbers stay small and whole, and no
procedure is printed or compared, since there the manual says that they differ.
"""
import multiprocessing
import random
import sys
import tempfile
from pathlib import Path

from harness import STRICT, l5c, run

PRELUDE = """#lang racket
(define (plain x)
  (cond [(procedure? x) 'procedure] [(pair? x) (cons (plain (car x)) (plain (cdr x)))]
        [(vector? x) (vector-map plain x)] [(box? x) (box (plain (unbox x)))] [else x]))
(define (show x) (println (plain x)) x)
(define (same? a b) (equal? (plain a) (plain b)))
"""
# A capital stands for an expression: a Number, Boolean, String, sYmbol, Character, List, list of numbers (M), Pair,
# Vector, boX, Any, Function of one operand, or function of two (G). In {...}, x, y and r are new variables.
FORMS = {
    "N": """(+ N N)|(+ N N N)|(- N)|(- N N N)|(modulo (* N N) 101)|(quotient N N)|(remainder N N)|(min N N N)|(max N N)
        |(abs N)|(add1 N)|(sub1 N)|(gcd N N)|(length L)|(string-length S)|(vector-length V)|(apply + M)|(apply max M)
        |(char->integer C)|(count F L)|(foldl + 0 M)|(bitwise-and N N)|(first M)|(last M)|(list-ref M N)
        |(do ([i 0 (+ i 1)] [t 0 (+ t N)]) ((= i 3) t))""",
    "B": """(< N N)|(<= N N N)|(= N N)|(zero? N)|(even? N)|(not A)|(null? A)|(empty? A)|(pair? A)|(list? A)|(number? A)
        |(symbol? A)|(string? A)|(procedure? A)|(char? A)|(vector? A)|(boolean? A)|(void? A)|(same? A A)|(eq? Y A)
        |(string<? S S)|(string=? S S)|(char<? C C)|(string-contains? S S)|(string-prefix? S S)""",
    "S": """(string-append S S S)|(number->string N)|(symbol->string Y)|(string C C)|(substring S N)|(string-upcase S)
        |(string-join (list S S) S)|(format "~a/~s" (plain A) (plain A))|(string-trim S)|(list->string (list C))""",
    "Y": "(string->symbol S)",
    "C": "(string-ref S N)|(char-upcase C)",
    "M": """(list N N N)|(cons N M)|(range (modulo N 5))|(map add1 M)|(sort M <)|(filter odd? M)|(map + M M)
        |(append M M)|(remove-duplicates M)|(remove N M)|(take M N)|(drop M N)|(build-list (modulo N 4) add1)""",
    "L": """M|(list A A)|(cons A L)|(append L L L)|(reverse L)|(map F L)|(filter F L)|(rest L)|`(a ,A ,@L 1)
        |(vector->list V)|(string->list S)|(string-split S)|(flatten A)|(foldr cons '() L)|(apply list A L)
        |(append-map list L L)|(apply map list (list M M))""",
    "P": "(cons A A)|(list A A A)",
    "V": "(vector A A)|(list->vector L)|(make-vector (modulo N 3) A)|(vector-map F V)",
    "X": "(box A)",
    "F": "{(lambda (x) A)}|{(lambda r A)}|{(λ (x [y A]) A)}|list|number?|not|car|add1|-|(compose F F)|(const A)",
    "G": "{(lambda (x y) A)}|{(lambda (x . r) A)}|{(lambda ([x 1] [y 2] . r) A)}|cons|list|+|same?|append",
    "A": """N|B|S|Y|C|L|P|V|X|F|(car P)|(cdr P)|(cadr L)|(unbox X)|(vector-ref V N)|(F A)|(G A A)|(apply G (list A A))
        |(apply F L)|(and A A)|(or A A A)|(when A A)|(cond [A => F] [A] [A A])|(member N M)|(assoc N (list (cons N A)))
        |(findf F L)|(andmap F L)|(ormap F L)|(foldl G A L)|(string->number (string-append "1" (substring "2x" N)))
        |((lambda (a b c d e f g h i j) (list a j)) A 2 3 4 5 6 7 8 9 A)|(apply (lambda r r) 1 2 3 4 5 6 7 8 9 L)
        |(let ([t (make-hash)]) (hash-set! t N A) (hash-ref t N (lambda () A)))|(error 'who "~a" N)
        |(with-handlers ([exn:fail? (lambda (e) 'caught)]) A)"""}
ANY_KIND = """(if A * *)|(show *)|(begin (show A) *)|(case N [(0 1) *] [(2 a) *] [else *])|(cond [B *] [else *])
    |(let ([z A]) {*})|(let ([z A]) (set! z A) {*})|(let again ([n 2]) (if (= n 0) * (again (- n 1))))"""
LEAVES = {"N": "0|1|1|2|2|3|-1|7", "B": "#t|#f", "S": '"abc"|"a b"|"é\\n"|"xyzw"', "Y": "'a|'b", "C": "#\\a|#\\space",
          "M": "'(3 1 2 1)|'(5 0 4 2)", "L": "'()|'(1 a \"s\")|'((1 2) (3) 4)", "P": "'(1 . 2)|'(a b)", "X": "(box 1)",
          "V": "(vector 1 2 3 4)", "F": "list|identity", "G": "cons|list", "A": "#f|0|'a|'()|\"s\"|(void)"}


def choices(text):
    return [form.strip() for form in text.split("|")]


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.slips = self.random.choice([0, 0, 0.02, 0.06])

    def expression(self, kind, depth, names):
        if self.random.random() < self.slips:
            kind = self.random.choice("NBSYCMVXF")
        if names and self.random.random() < (0.3 if kind == "A" else self.slips):
            return self.random.choice(names)
        if depth <= 0 or self.random.random() < 0.2:
            return self.random.choice(choices(LEAVES[kind]))
        generic = self.random.random() < 0.2
        form = self.random.choice(choices(ANY_KIND if generic else FORMS[kind]))
        return self.filled(form.replace("*", kind) if generic else form, depth - 1, names)

    def filled(self, form, depth, names):
        words = form.replace("(", " ").replace(")", " ").replace("[", " ").split()
        bound, text = [name for name in "xyrz" if name in words], []
        for at, letter in enumerate(form):
            if letter in FORMS:
                is_inside = "{" in form[:at] and not form[:at].endswith("[y ")
                text.append(self.expression(letter, depth, names + bound * is_inside))
            elif letter not in "{}":
                text.append(letter)
        return "".join(text)

    def body(self):
        names, forms = [], []
        for index in range(self.random.randint(2, 5)):
            forms.append(f"(define v{index} (show {self.expression('A', 4, names)}))")
            names = names + [f"v{index}"]
        return "\n  ".join(forms) + "\n  'done"


def compare(seeds):
    """Returns how many of the programs end in an error, and the disagreements. One file holds them all."""
    bodies = {seed: Generator(seed).body() for seed in seeds}
    common = PRELUDE + "".join(f"(define (p{seed})\n  {body})\n" for seed, body in bodies.items())
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "all.rkt").write_text(common + "".join(
            f'(with-handlers ([exn:fail? (lambda (e) (displayln "error"))]) (p{seed})) (displayln "====")\n'
            for seed in seeds), encoding="utf-8")
        Path(folder, "one.rkt").write_text(common + "(case (car (command-line))" + "".join(
            f' (("{seed}") (p{seed}))' for seed in seeds) + ")", encoding="utf-8")
        racket = run(["racket", "all.rkt"], cwd=folder)
        expected = racket.stdout.split("====\n")[:-1]
        if len(expected) != len(seeds):
            return 0, [f"Racket failed on seeds {seeds}: {racket.stderr}"]
        faults = []
        for level, flags in ("-O2", f"-O1 {STRICT}"), ("-O0", f"-O0 -DL5_STRESS {STRICT}"):
            built = l5c(level, "-w", "--exe", "one.rkt", cwd=folder, env={"CFLAGS": flags})
            if built.returncode != 0:
                return 0, [f"seeds {seeds} do not build: {built.stderr[:2000]}"]
            for seed, wanted in zip(seeds, expected):
                done = run(["./one", seed], cwd=folder)
                got = done.stdout + {0: "", 70: "error\n"}.get(done.returncode, f"status {done.returncode}")
                if got != wanted:
                    faults.append(f"seed {seed} at {level}:\n  {bodies[seed]}\n{got}{done.stderr}Racket:\n{wanted}")
    return sum(output.endswith("error\n") for output in expected), faults


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    with multiprocessing.get_context("fork").Pool() as pool:
        results = pool.map(compare, [range(start, min(start + 50, first + count))
                                     for start in range(first, first + count, 50)])
    found = [fault for _, faults in results for fault in faults]
    print(*found, f"{count} programs, {sum(errors for errors, _ in results)} end in an error, {len(found)} faults",
          sep="\n")
    sys.exit(bool(found))
