"""The experiment of tests/mistakes.py, against what the manual promises."""
import unittest

from harness import IS_SANITIZED
from mistakes import experiment


class Mistakes(unittest.TestCase):
    def test_one_error_on_the_planted_line(self):
        totals = experiment(120 if IS_SANITIZED else 600)["all"]
        self.assertGreaterEqual(totals["on the line"], 0.95 * totals["programs"])
        self.assertGreaterEqual(totals["one error"], 0.90 * totals["programs"])
