"""Runs the tests in tests/commands, as many at once as there are processors.

Each argument picks the tests whose names contain it. With L5_NO_SKIPS set, a missing tool is a failure.
"""
import multiprocessing
import os
import sys
import time
import unittest

from harness import ROOT


def flattened(suite):
    return [test for part in suite for test in flattened(part)] if isinstance(suite, unittest.TestSuite) else [suite]


def run_one(index):
    result, start = unittest.TestResult(), time.monotonic()
    TESTS[index].run(result)
    problems = [f"{test}\n{trace}" for test, trace in result.errors + result.failures]
    return TESTS[index].id(), problems, [reason for _, reason in result.skipped], time.monotonic() - start


TESTS = [test for test in flattened(unittest.defaultTestLoader.discover(ROOT / "tests/commands"))
         if len(sys.argv) == 1 or any(word in test.id() for word in sys.argv[1:])]
passed = failed = 0
with multiprocessing.get_context("fork").Pool() as pool:
    for name, problems, skips, seconds in pool.imap_unordered(run_one, range(len(TESTS))):
        problems += [skip for skip in skips if skip.startswith("needs") and "L5_NO_SKIPS" in os.environ]
        for text in problems or skips:
            print(f"{'FAIL' if problems else 'SKIP'}: {name}: {text}", flush=True)
        if seconds > 10:
            print(f"{name} took {seconds:.0f} s", flush=True)
        passed, failed = passed + (not problems and not skips), failed + bool(problems)
print(f"{passed} passed, {failed} failed")
sys.exit(failed > 0 or passed == 0)
