"""Wide and large patterns, and random ones beside a model."""
import itertools
import random

from harness import STRICT, FolderTest


def row(width, clauses):
    fields = " ".join(f"(f{i} : boolean)" for i in range(width))
    cases = " ".join(f"((row {' '.join(parts)}) {guard} {i})" for i, (parts, guard) in enumerate(clauses))
    return f"(define-type Row (row {fields})) (define (choose r) (match r {cases} (_ -1)))"


class Match(FolderTest):
    def test_wide_patterns_share_their_decisions(self):
        """As a tree, these 40 clauses would have 2^40 leaves."""
        clauses = [(["#t" if k // 2 == i else "_" for k in range(80)], "") for i in range(40)]
        program = row(80, clauses) + f"(choose (row {'#t #f ' * 39} #t #t))"
        self.assert_prints(self.on(program, "--interpret"), "39\n")
        self.assertLess(len(self.on(program, "-o", "-").stdout), 300_000)

    def test_limits(self):
        def listing(count):
            return f"(match '(0) ((list {'_ ' * count}) 1) (_ 2))"
        self.assert_prints(self.on(listing(499), "--interpret"), "2\n")
        self.assert_fails(self.on(listing(500), "-fsyntax-only"), 1, "more parts than the limit of 1000")
        hard = [([random.Random(i * 60 + k).choice(["#t", "#f"] + ["_"] * 18) for k in range(60)], "#:when #t")
                for i in range(80)]
        self.assert_fails(self.on(row(60, hard), "-fsyntax-only"), 1, "more steps than the limit")

    def test_the_first_clause_that_fits_is_chosen(self):
        for seed in range(12):
            choice = random.Random(seed).choice
            clauses = [([choice(["#t", "#f", "_", "_"]) for _ in range(4)], choice(["", "#:when #t", "#:when (never)"]))
                       for _ in range(7)]
            values = list(itertools.product(["#t", "#f"], repeat=4))
            expected = [next((i for i, (parts, guard) in enumerate(clauses) if "never" not in guard
                              and all(part in ("_", item) for part, item in zip(parts, value))), -1)
                        for value in values]
            rows = " ".join(f"(row {' '.join(value)})" for value in values)
            program = f"(define (never) (> (random) 2)) {row(4, clauses)} (map choose (list {rows}))"
            done = self.on(program, "-w", "--interpret" if seed else "--run", env={"CFLAGS": STRICT})
            self.assert_prints(done, f"({' '.join(map(str, expected))})\n")
