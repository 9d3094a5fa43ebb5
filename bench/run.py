"""Times l5c beside its peers, and prints Markdown tables.

usage: run.py [programs] [untyped] [more] [library] [numeric] [interpreter] [starts]
              [compiler] [procedures] [mistakes] [scaling] [building]

A time is the least processor time of RUNS runs (3, unless the environment says), and memory is the
peak resident size.
"""
import os
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from measure import HERE, L5C, compare, comparison_heading, heading, race, row
from peers import CHECKED, build_chez, build_ours, time_beside_c, time_beside_chez, time_beside_petite
from shapes import MANY_PROCEDURES, SHAPES, big_l5, big_ocaml

PACKAGES = {"chezscheme": "chezscheme", "ocamlopt": "ocaml-nox", "time": "time"}


def time_starts() -> None:
    heading("example", "`--interpret`, ms", "`--run`, ms", "times faster")
    for name in "tour.l5", "type-checker.l5", "homework/tests.rkt":
        source = str(HERE.parent / "examples" / name)
        ours, built = race([L5C, "--interpret", source], [L5C, "--run", source])
        row(name, f"{1000 * ours.seconds:.1f}", f"{1000 * built.seconds:.0f}", f"{built.seconds / ours.seconds:.0f}")


def time_compiler() -> None:
    for name, text in {"big.l5": big_l5(100000), "big.ml": big_ocaml(100000), "mid.l5": big_l5(20000),
                       "mid.ml": big_ocaml(20000), "one.l5": "(display 1)"}.items():
        Path(name).write_text(text)
    comparison_heading("work, beside its peer", "peer")
    check, typing, emit = race([L5C, "-fsyntax-only", "big.l5"], ["ocamlc", "-stop-after", "typing", "-c", "big.ml"],
                               [L5C, "big.l5"])
    compare("checking 100,000 lines; `ocamlc -stop-after typing`", check, typing)
    compare("writing their C; checking them", emit, check)
    compare("`--exe` on 20,000 lines; `ocamlopt`",
            *race([L5C, "--exe", "mid.l5"], ["ocamlopt", "-o", "peer", "mid.ml"]))
    ours, chez, whole = race(build_ours(Path("one.l5")), build_chez(b"(import (chezscheme)) (display 1)"),
                             [L5C, "--run", "one.l5"])
    compare("`--run` of one line; Chez's start-up", whole, chez)
    compare("that program, once built; Chez's start-up", ours, chez)


def time_procedures() -> None:
    comparison_heading("`--exe` on 4,000", "`ocamlopt`")
    for name, twins in MANY_PROCEDURES.items():
        for path, text in zip(["many.l5", "many.ml"], twins(4000)):
            Path(path).write_text(text)
        compare(name, *race([L5C, "--exe", "many.l5"], ["ocamlopt", "-o", "peer", "many.ml"], runs=1))


def time_mistakes() -> None:
    right = big_l5(2000)
    heading("checking 2,000 lines, with", "ms")
    for name, text in {"no mistake": right,
                       "one wrong operand": right.replace("(f x) 120)", '(f x) "a")'),
                       "a slip in a helper that all else uses": right.replace("(f x) 0)", "(f f) x)"),
                       "250 wrong operands": right.replace("(- y x)", "(- y #t)"),
                       "one slip, and all in one form": f"(let () {right.replace('(f x) 120)', '(x f) 120)')} 0)",
                       }.items():
        Path("wrong.l5").write_text(text)
        row(name, f"{1000 * race([L5C, '-fsyntax-only', 'wrong.l5'], status=int(text != right))[0].seconds:.0f}")


def write_both_sizes(shape: str) -> None:
    Path("small.l5").write_text(SHAPES[shape](10000))
    Path("large.l5").write_text(SHAPES[shape](100000))


def time_scaling() -> None:
    heading("100,000 over 10,000 of", "time to check", "time to write C", "memory")
    for name in SHAPES:
        write_both_sizes(name)
        status = int(name == "errors")
        checks = race([L5C, "-fsyntax-only", "small.l5"], [L5C, "-fsyntax-only", "large.l5"], status=status)
        small, large = race([L5C, "small.l5"], [L5C, "large.l5"], status=status)
        row(name, f"{checks[1].seconds / checks[0].seconds:.1f}", f"{large.seconds / small.seconds:.1f}",
            f"{large.megabytes / small.megabytes:.1f}")


def time_building() -> None:
    heading("`--exe` on 100,000 of", "s", "over 10,000", "MB")
    for name in SHAPES:
        if name != "errors":
            write_both_sizes(name)
            small, large = race([L5C, "--exe", "small.l5"], [L5C, "--exe", "large.l5"], runs=1)
            row(name, f"{large.seconds:.1f}", f"{large.seconds / small.seconds:.1f}", f"{large.megabytes:.0f}")


def main() -> None:
    tables: dict[str, Callable[[], None]] = {
        "programs": lambda: time_beside_chez("programs"),
        "untyped": lambda: time_beside_chez("programs", CHECKED, "-x", "scheme"),
        "more": lambda: time_beside_chez("more"), "library": lambda: time_beside_chez("library"),
        "numeric": time_beside_c, "interpreter": time_beside_petite, "starts": time_starts,
        "compiler": time_compiler, "procedures": time_procedures,
        "mistakes": time_mistakes, "scaling": time_scaling, "building": time_building}
    for program, package in PACKAGES.items():
        if shutil.which(program) is None:
            sys.exit(f"the benchmarks need {program} (Debian package: {package})")
    if not set(sys.argv[1:]) <= set(tables):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in sys.argv[1:] or tables:
            tables[name]()


if __name__ == "__main__":
    main()
