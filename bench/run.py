"""Times l5c beside its peers, and prints Markdown tables.

usage: run.py [programs] [more] [compiler] [mistakes] [scaling] [building]

The two sides of each row run one after the other.
A time is the best of the runs, and memory is the peak resident size.
"""
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from shapes import SHAPES, big_l5, big_ocaml

HERE = Path(__file__).resolve().parent
L5C = str(Path(os.environ.get("L5_BUILD", HERE.parent)).resolve() / "l5c")
PACKAGES = {"chezscheme": "chezscheme", "ocamlopt": "ocaml-nox", "time": "time"}
RUNS = 5
PAUSE_SECONDS = 10


@dataclass(frozen=True)
class Measure:
    seconds: float
    megabytes: float
    output: bytes


def seconds_for(command: list[str], status: int) -> float:
    with open("output", "wb") as output:
        start = time.perf_counter()
        done = subprocess.run(command, stdout=output, stderr=subprocess.DEVNULL)
        seconds = time.perf_counter() - start
    if done.returncode != status:
        sys.exit(f"{' '.join(command)} ended with status {done.returncode}")
    return seconds


def measure(command: list[str], status: int, runs: int) -> Measure:
    """The size comes from GNU time, since a child of this process would start with the peak of Python's.

    That run is not timed. It also warms the memory, which a virtual machine may have handed back to its host."""
    seconds_for(["time", "-o", "size", "-f", "%M", *command], status)
    seconds = min(seconds_for(command, status) for _ in range(runs))
    return Measure(seconds, int(Path("size").read_text().split()[-1]) * 1024 / 1e6, Path("output").read_bytes())


def race(*commands: list[str], status: int = 0, runs: int = RUNS) -> list[Measure]:
    return [measure(command, status, runs) for command in commands]


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row("---", *["---:"] * (len(cells) - 1))


def compare(name: str, ours: Measure, peer: Measure) -> float:
    row(name, f"{ours.seconds:.3f}", f"{peer.seconds:.3f}", f"{ours.seconds / peer.seconds:#.3g}",
        f"{ours.megabytes:.1f}", f"{peer.megabytes:.1f}")
    return ours.seconds / peer.seconds


def build_both(source: Path) -> list[list[str]]:
    subprocess.run([L5C, "--exe", "-o", "ours", source], check=True)
    Path("peer.ss").write_bytes(subprocess.check_output([sys.executable, HERE.parent / "tools/l5_to_scheme.py",
                                                         source]))
    subprocess.run(["chezscheme", "-q"], input=b'(optimize-level 3) (compile-program "peer.ss")',
                   check=True, stdout=subprocess.DEVNULL)
    return [["./ours"], ["chezscheme", "--program", "peer.so"]]


def time_programs(folder: str) -> None:
    heading("program", "l5c, s", "Chez, s", "ratio", "l5c, MB", "Chez, MB")
    ratios = []
    for source in sorted((HERE / folder).glob("*.l5")):
        ours, peer = race(*build_both(source))
        if ours.output != peer.output:
            sys.exit(f"{source.name}: l5c prints {ours.output!r}, and Chez {peer.output!r}")
        ratios.append(compare(source.stem, ours, peer))
    row("geometric mean", "", "", f"{statistics.geometric_mean(ratios):.3f}", "", "")


def time_compiler() -> None:
    for name, text in {"big.l5": big_l5(100000), "big.ml": big_ocaml(100000), "mid.l5": big_l5(20000),
                       "mid.ml": big_ocaml(20000), "one.l5": "(display 1)"}.items():
        Path(name).write_text(text)
    heading("work, beside its peer", "l5c, s", "peer, s", "ratio", "l5c, MB", "peer, MB")
    check, typing, emit = race([L5C, "-fsyntax-only", "big.l5"], ["ocamlc", "-stop-after", "typing", "-c", "big.ml"],
                               [L5C, "big.l5"])
    compare("checking 100,000 lines; `ocamlc -stop-after typing`", check, typing)
    time.sleep(PAUSE_SECONDS)
    cold = replace(check, seconds=seconds_for([L5C, "-fsyntax-only", "big.l5"], 0))
    compare("checking them once, after a pause; the same", cold, typing)
    compare("writing their C; checking them", emit, check)
    compare("`--exe` on 20,000 lines; `ocamlopt`",
            *race([L5C, "--exe", "mid.l5"], ["ocamlopt", "-o", "peer", "mid.ml"]))
    ours, chez, whole = race(*build_both(Path("one.l5")), [L5C, "--run", "one.l5"])
    compare("`--run` of one line; Chez's start-up", whole, chez)
    compare("that program, once built; Chez's start-up", ours, chez)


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
        "programs": lambda: time_programs("programs"), "more": lambda: time_programs("more"),
        "compiler": time_compiler, "mistakes": time_mistakes, "scaling": time_scaling, "building": time_building}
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
