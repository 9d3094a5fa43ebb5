"""Tables of running programs, beside the same work in Chez Scheme, its interpreter Petite, or C."""
import os
import shlex
import statistics
import subprocess
import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from measure import HERE, L5C, RUNS, Measure, compare, comparison_heading, race, row

UNCHECKED, CHECKED = 3, 2
N_BODY_STEPS = "4000000"


def build_ours(source: Path, *options: str) -> list[str]:
    subprocess.run([L5C, "-w", "--exe", "-o", "ours", *options, source], check=True)
    return ["./ours"]


def build_chez(text: bytes, level: int = UNCHECKED) -> list[str]:
    Path("peer.ss").write_bytes(text)
    Path("peer.so").unlink(missing_ok=True)
    subprocess.run(["chezscheme", "-q"], input=f'(optimize-level {level}) (compile-program "peer.ss")'.encode(),
                   check=True, stdout=subprocess.DEVNULL)
    return ["chezscheme", "--program", "peer.so"]


def give_to_petite(text: bytes) -> list[str]:
    Path("peer.ss").write_bytes(text)
    return ["petite", "--optimize-level", str(UNCHECKED), "--program", "peer.ss"]


def build_c(source: Path) -> list[str]:
    subprocess.run([*shlex.split(os.environ.get("CC", "cc")), "-O2", "-ffp-contract=off", "-o", "peer", source, "-lm"],
                   check=True)
    return ["./peer"]


def for_chez(source: Path) -> bytes:
    """A twin that is written for Chez, or else a translation."""
    if source.with_suffix(".ss").exists():
        return source.with_suffix(".ss").read_bytes()
    return subprocess.check_output([sys.executable, HERE.parent / "tests/l5_to_chez.py", source])


def race_to_agree(source: Path, ours: list[str], peer: list[str], runs: int = RUNS) -> list[Measure]:
    both = race(ours, peer, runs=runs)
    if both[0].output != both[1].output:
        sys.exit(f"{source.name}: l5c prints {both[0].output!r}, and its peer {both[1].output!r}")
    return both


def time_folder(folder: str, peer_name: str, prepare_ours: Callable[[Path], list[str]],
                prepare_peer: Callable[[bytes], list[str]], runs: int = RUNS) -> None:
    start_up = race(prepare_peer(b"(import (chezscheme))"), runs=5)[0].seconds
    comparison_heading("program", peer_name)
    ratios = []
    for source in sorted((HERE / folder).glob("*.l5")):
        ours, peer = race_to_agree(source, prepare_ours(source), prepare_peer(for_chez(source)), runs)
        ratios.append(compare(source.stem, ours, replace(peer, seconds=peer.seconds - start_up)))
    row("geometric mean", "", "", f"{statistics.geometric_mean(ratios):.3f}", "", "")


def time_beside_chez(folder: str, level: int = UNCHECKED, *options: str) -> None:
    time_folder(folder, "Chez", lambda source: build_ours(source, *options), lambda text: build_chez(text, level))


def time_beside_petite() -> None:
    """These runs are long, so one is enough."""
    time_folder("programs", "Petite", lambda source: [L5C, "--interpret", str(source)], give_to_petite, runs=1)


def time_beside_c() -> None:
    comparison_heading("program", "C")
    works: dict[Path, list[str]] = {source: [] for source in sorted(HERE.glob("numeric/*.l5"))}
    works[HERE.parent / "examples/n-body.l5"] = [N_BODY_STEPS]
    for source, arguments in works.items():
        twin = HERE / "numeric" / f"{source.stem}.c"
        compare(source.stem, *race_to_agree(source, build_ours(source) + arguments, build_c(twin) + arguments))
