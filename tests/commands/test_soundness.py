"""A quick slice of the long run in tests/soundness."""
import unittest

from harness import l5c
from soundness.full_oracle import evaluate_program
from soundness.oracle import Confusion
from soundness.traps import TRAPS, trap
from soundness.trial import is_accepted, try_seeds


class Soundness(unittest.TestCase):
    def check(self, seeds):
        counts, faults = try_seeds(seeds)
        self.assertEqual(faults, [])
        self.assertTrue(counts["run"] > len(seeds) * 0.8 and counts["mutants run"] > 0, counts)

    def test_the_tests_run_the_verifier(self):
        self.assertIn("verified", l5c("--dump=ir", "-e", "1").stdout)

    def test_each_trap_goes_wrong_and_is_refused_for_that_alone(self):
        for index in range(len(TRAPS)):
            with self.subTest(TRAPS[index][0]):
                self.assertRaises(Confusion, evaluate_program, trap(index, is_harmful=True))
                self.assertFalse(is_accepted(trap(index, is_harmful=True)))
                self.assertTrue(is_accepted(trap(index, is_harmful=False)))

    def test_first_seeds(self):
        self.check(range(1, 16))

    def test_more_seeds(self):
        self.check(range(40, 48))
