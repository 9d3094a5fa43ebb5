"""Line coverage of src, for `make coverage`, with the runtime as both l5c and compiled programs hold it.

As `line_coverage.py cc ARGUMENTS` this is the tests' C compiler, and otherwise it reports.
"""
import collections
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ["L5_BUILD"])
OBJECTS = BUILD / "tests/coverage"
HEADERS = sorted(ROOT.glob("src/runtime/*.h"))


def paragraphs(text):
    return re.split(r"(?<=\n\n)(?=\S)", text)


def traced(text):
    """Says where each paragraph of the runtime came from."""
    origins = {}
    for header in HEADERS:
        line = 1
        for paragraph in paragraphs(header.read_text(encoding="utf-8")):
            origins[paragraph.rstrip()] = f'#line {line} "{header}"\n'
            line += paragraph.count("\n")
    return "".join(origins.get(paragraph.rstrip(), '#line 1 "program"\n') + paragraph for paragraph in paragraphs(text))


def compile_program(words):
    for index, word in enumerate(words):
        text = Path(word).read_text(encoding="utf-8", errors="surrogateescape") if word.endswith(".c") else ""
        if "l5_program" in text and "#line" not in text and not any("sanitize" in word for word in words):
            source = Path(tempfile.mkdtemp(dir=OBJECTS), "program.c")
            source.write_text(traced(text), encoding="utf-8", errors="surrogateescape")
            words[index] = source.with_suffix(".o")
            subprocess.run(["gcc", "-c", "--coverage", "-D_Exit=exit", "-w", source, "-o", words[index],
                            *(word for word in words if str(word).startswith("-D"))], check=True)
            source.unlink()
    os.execvp("gcc", ["gcc", *words, "-lgcov"])


def report():
    """The whole runtime is compiled once more, so that a function that nothing uses counts too."""
    subprocess.run(["gcc", "-c", "--coverage", "-w", "-fkeep-inline-functions", "-fkeep-static-functions",
                    f"-I{ROOT}/src", f"-include{ROOT}/src/runtime/prologue.h", "-x", "c",
                    BUILD / "src/interpreter/runtime.inc", "-o", OBJECTS / "runtime.o"], check=True)
    lines, functions = collections.Counter(), collections.Counter()
    for notes in BUILD.rglob("*.gcno"):
        counted = json.loads(subprocess.run(["gcov", "-jt", notes], capture_output=True, check=True).stdout)
        for file in counted["files"]:
            path = Path(counted["current_working_directory"], file["file"]).resolve()
            if path.is_relative_to(ROOT / "src") and path.suffix != ".inc":
                path = path.relative_to(ROOT)
                lines.update({(path, line["line_number"]): line["count"] > 0 for line in file["lines"]})
                functions.update({(path, each["name"]): each["execution_count"] > 0 for each in file["functions"]})
    for path, name in sorted(key for key, count in functions.items() if count == 0):
        print(f"never called: {path}: {name}")
    for folder in sorted({Path(*path.parts[:2]) for path, _ in lines}) + [Path("src")]:
        reached = [count > 0 for (path, _), count in lines.items() if path.is_relative_to(folder)]
        print(f"{folder}: {sum(reached)} of {len(reached)} lines, {sum(reached) / len(reached):.1%}")


if sys.argv[1:2] == ["cc"]:
    compile_program(sys.argv[2:])
else:
    report()
