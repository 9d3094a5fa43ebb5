"""The experiments of tests/mistakes.py and tests/slips.py, against what the manual promises."""
import unittest

from harness import IS_SANITIZED, ROOT, FolderTest
from mistakes import experiment
from slips import plant, rates


class Mistakes(unittest.TestCase):
    def test_one_error_on_the_planted_line(self):
        totals = experiment(120 if IS_SANITIZED else 600)["all"]
        self.assertGreaterEqual(totals["on the line"], 0.95 * totals["programs"])
        self.assertGreaterEqual(totals["one error"], 0.90 * totals["programs"])

    def test_a_slip_is_blamed_and_not_the_code_that_meets_it(self):
        on_line, in_definition, alone = rates([slip for path in ROOT.glob("examples/*.l5") for slip in plant(path, 8)])
        self.assertGreaterEqual(on_line, 0.92)
        self.assertGreaterEqual(in_definition, 0.95)
        self.assertGreaterEqual(alone, 0.95)


class LargeSearches(FolderTest):
    def errors(self, source):
        done = self.on(source, "-fsyntax-only", "-fno-diagnostics-show-caret")
        self.assertEqual(done.returncode, 1)
        return [line for line in done.stderr.splitlines() if ": error: " in line]

    def test_more_uses_than_a_trial_holds_give_one_error_and_no_unchecked_fix(self):
        [error] = self.errors("(define (pair-up x n) (cons x (* 2 x)))\n" + '(pair-up "a" 1)\n' * 3000)
        self.assertTrue(error.startswith("p.l5:1:"), error)
        self.assertNotIn("?", error)

    def test_errors_past_the_bound_on_work_are_all_reported(self):
        self.assertEqual(len(self.errors("(abs #t)\n" * 20000)), 20000)
        self.assertEqual(len(self.errors("(+ #t " * 5000 + "1" + ")" * 5000)), 5000)

    def test_a_repair_that_would_make_a_type_too_large_is_survived(self):
        doubling = "".join(f"(define (f{i + 1} x) (f{i} (f{i} x)))" for i in range(8))
        self.assertTrue(self.errors("(define (f0 x) (cons (cons x x) 1 2))" + doubling))

    def test_a_weak_type_from_another_file_outlives_the_trials(self):
        self.write("cell.l5", "(provide cell) (define cell (make-vector 1 '()))")
        source = '(require "cell.l5")\n(vector-set! cell 0 (list (abs #t)))\n(not (car (vector-ref cell 0)))'
        self.assertEqual([error.split(":")[1] for error in self.errors(source)], ["2", "3"])
