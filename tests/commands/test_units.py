"""The CUnit suites."""
import unittest

from harness import BUILD, run


class Units(unittest.TestCase):
    def test_cunit(self):
        done = run([BUILD / "tests/unit/runner"])
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
