"""Giving programs to l5c, many at a time: starting it, and above all the C compiler, is most of the cost."""
import re
import resource
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

from harness import SANITIZED, STRICT, WARNINGS, l5c, limited
from l5syntax import write_flat

from .generator import MAIN
from .outside import with_stand_ins
from .program_oracle import Expected

QUICK_CC = "clang" if shutil.which("clang") else "cc"

# The options for l5c, the C compiler, and its flags.
BUILDS = {"checked": ([], QUICK_CC, f"-O0 -DL5_STRESS {STRICT}"),
          "optimised": ([], "cc", f"-O2 {WARNINGS}"),
          "sanitized": ([], "cc", f"-O0 -DL5_STRESS {STRICT} {SANITIZED}"),
          "passes off": (["-O0"], QUICK_CC, f"-O0 -DL5_STRESS {STRICT}"),
          "types off": (["-x", "scheme"], QUICK_CC, f"-O0 {STRICT}")}
INTERPRETED = "interpreted"
MOST_SECONDS = 40  # for each process, so that a program that is compiled into an endless loop is stopped


@dataclass
class Program:
    label: str
    dialect: str
    files: dict
    original: "Program | None" = None  # with which it shares most of its forms
    expected: Expected | None = None

    def __post_init__(self):
        known = self.original.lines if self.original else {}
        self.lines = {id(form): known.get(id(form)) or write_flat(form) + "\n"
                      for forms in self.files.values() for form in forms}
        self.texts = {name: "".join(self.lines[id(form)] for form in forms) for name, forms in self.files.items()}


def save(folder, programs, change=str):
    """Each goes in a folder of its own. Returns the paths of the main files."""
    for index, program in enumerate(programs):
        Path(folder, str(index)).mkdir()
        for name, text in program.texts.items():
            Path(folder, str(index), name).write_text(change(text), encoding="utf-8")
    return [f"{index}/{MAIN}" for index in range(len(programs))]


def errors_of(programs):
    """For each program, the messages of its errors, which are empty if it is accepted, or None if l5c broke."""
    with tempfile.TemporaryDirectory() as folder:
        done = l5c("-x", programs[0].dialect, "-fsyntax-only", "-w", "-fno-diagnostics-show-caret",
                   *save(folder, programs), cwd=folder)
    errors = re.findall(r"^(?:(\d+)/)?(\S* (?:internal )?error: .*\n)", done.stderr, re.M)
    if done.returncode != bool(errors) or "internal error" in done.stderr or not all(index for index, _ in errors):
        half = len(programs) // 2
        return errors_of(programs[:half]) + errors_of(programs[half:]) if half else [None]
    found = [""] * len(programs)
    for index, message in errors:
        found[int(index)] += message
    return found


def run_together(programs, way):
    """The last is the main file, and requires the others as modules. `way` is a build, or INTERPRETED."""
    options, compiler, flags = BUILDS.get(way, ([], "", ""))
    with tempfile.TemporaryDirectory() as folder:
        *others, last = save(folder, programs, with_stand_ins if way == INTERPRETED else str)
        main = Path(folder, last)
        main.write_bytes("".join(f'(require "../{path}") ' for path in others).encode() + main.read_bytes())
        return l5c("-x", programs[0].dialect, *options, "-w", "--interpret" if way == INTERPRETED else "--run", last,
                   cwd=folder, env={"CC": compiler, "CFLAGS": flags}, **limited(resource.RLIMIT_CPU, MOST_SECONDS))
