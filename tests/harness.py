"""What the Python tests share: where things are, and how to run l5c."""
import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("L5_BUILD", ROOT)).resolve()
L5C = str(BUILD / "l5c")
L5_LSP = BUILD / "l5-lsp"
WARNINGS = "-std=c11 -Wall -Wextra -pedantic -Werror"
STRICT = f"{WARNINGS} -DL5_VERIFY"
SANITIZED = "-fsanitize=address,undefined -fno-sanitize-recover=all"
IS_SANITIZED = "L5_SANITIZED" in os.environ

os.environ["L5C_VERIFY_IR"] = "1"
sys.setrecursionlimit(20000)


def needs(*programs):
    missing = [program for program in programs if shutil.which(program) is None]
    return unittest.skipIf(missing, f"needs {' and '.join(map(str, missing))}")


def code_blocks(page, language):
    return re.findall(f"^```{language}\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.M | re.S)


def run(command, cwd=None, input=b"", env=None, **more):
    """Runs a command, and gives its output as text in which stray bytes survive."""
    environment = {**os.environ, "CFLAGS": "", **(env or {})}
    data = input.encode() if isinstance(input, str) else input
    done = subprocess.run([str(word) for word in command], cwd=cwd, input=data, env=environment,
                          capture_output=True, timeout=120, **more)
    done.stdout = done.stdout.decode(errors="surrogateescape")
    done.stderr = done.stderr.decode(errors="surrogateescape")
    return done


def limited(kind, amount):
    """The arguments for `run` that put a limit on a resource."""
    return {"preexec_fn": lambda: resource.setrlimit(kind, (amount, amount))}


def l5c(*arguments, **more):
    return run([L5C, *arguments], **more)


def outcome(done):
    """All that a run shows, less the list of callers, which the interpreter always gives."""
    return done.returncode, done.stdout, re.sub(r"(?m)^.*: note: called from .*\n", "", done.stderr)


class FolderTest(unittest.TestCase):
    """A test that works in a folder of its own."""
    maxDiff = None

    def setUp(self):
        temporary = tempfile.TemporaryDirectory()
        self.addCleanup(temporary.cleanup)
        self.folder = Path(temporary.name)

    def write(self, name, contents):
        path = self.folder / name
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    def l5c(self, *arguments, **more):
        return l5c(*arguments, cwd=self.folder, **more)

    def on(self, source, *arguments, **more):
        self.write("p.l5", source)
        return self.l5c(*arguments, "p.l5", **more)

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())

    def assert_prints(self, done, text):
        self.assertEqual((done.returncode, done.stderr, done.stdout), (0, "", text))

    def assert_fails(self, done, status, words):
        self.assertEqual(done.returncode, status, done.stderr[:2000])
        self.assertIn(words, done.stderr)
