"""A quick slice of the long run in tests/soundness."""
import unittest

from harness import l5c
from soundness.trial import try_seeds


class Soundness(unittest.TestCase):
    def check(self, seeds):
        counts, faults = try_seeds(seeds)
        self.assertEqual(faults, [])
        self.assertTrue(counts["run"] > len(seeds) * 0.8 and counts["mutants run"] > 0, counts)

    def test_the_tests_run_the_verifier(self):
        self.assertIn("verified", l5c("--dump=ir", "-e", "1").stdout)

    def test_first_seeds(self):
        self.check(range(1, 16))

    def test_more_seeds(self):
        self.check(range(40, 55))
