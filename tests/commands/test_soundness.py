"""A quick slice of the long run in tests/soundness."""
import unittest

from harness import l5c
from l5syntax import read_program, tokens
from soundness.generator import MAIN
from soundness.oracle import Confusion
from soundness.program_oracle import evaluate_program
from soundness.programs import BASIC, FULL, L52, SCHEME, WHOLE, family_of, generate
from soundness.running import Program, errors_of
from soundness.traps import TRAPS, trap
from soundness.trial import Trial

WORDS = """quote lambda λ if let let* letrec letrec* define set! begin cond => when unless case do ` ,@ require only-in
    except-in provide all-defined-out define-type type-case match #:when with-handlers define-type-alias define-foreign
    union inter diff any never null is? lazy-list literal box hash apply format open-input-file open-output-file"""


class Soundness(unittest.TestCase):
    def check(self, family, count, builds, mutant_builds=()):
        seeds = [seed for seed in range(10 * count) if family_of(seed) == family][:count]
        trial = Trial().try_seeds(seeds, builds, mutant_builds)
        self.assertEqual(trial.faults, [])
        self.assertTrue(trial.counts["programs compiled"] > count * 0.8 and trial.counts["mutants interpreted"] > 0,
                        trial.counts)

    def test_the_tests_run_the_verifier(self):
        self.assertIn("verified", l5c("--dump=ir", "-e", "1").stdout)

    def test_each_trap_goes_wrong_and_is_refused_for_that_alone(self):
        for index in range(len(TRAPS)):
            with self.subTest(TRAPS[index][0]):
                twins = [Program("", "l5", {MAIN: trap(index, is_harmful)}) for is_harmful in (True, False)]
                self.assertRaises(Confusion, evaluate_program, twins[0].files)
                self.assertEqual(list(map(bool, errors_of(twins))), [True, False])

    def test_the_evaluator_lets_untyped_code_test_any_value_for_a_variant(self):
        files = {MAIN: read_program("(define-type A (a)) (define-type B (b)) (list (a? 0) (a? (b)) (a? (a)))")}
        self.assertEqual(evaluate_program(files, "scheme").result, "(#f #f #t)\n")
        self.assertRaises(Confusion, evaluate_program, files)

    def test_the_evaluator_reads_a_written_symbol_back_as_a_string(self):
        files = {MAIN: read_program("""(display-to-file 'a "f.txt") (string? (file->string "f.txt"))""")}
        self.assertEqual(evaluate_program(files).result, "#t\n")

    def test_the_generator_reaches_every_form(self):
        text = "".join(text for seed in range(300) for text in Program("", "", generate(seed)).texts.values())
        found = set(tokens(text.replace("`", "` ").replace(",@", ",@ ").replace("'", " quote ")))
        self.assertEqual(set(WORDS.split()) - found, set())

    def test_basic_programs(self):
        self.check(BASIC, 20, ["checked", "types off"])

    def test_whole_numbers_in_the_heap(self):
        self.check(WHOLE, 20, ["optimised", "checked"], ["checked"])

    def test_full_programs(self):
        self.check(FULL, 20, ["sanitized", "passes off"])

    def test_l52(self):
        self.check(L52, 10, ["checked"])

    def test_untyped_programs(self):
        self.check(SCHEME, 10, ["checked"])
