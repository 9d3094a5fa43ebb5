"""Timing commands, and printing Markdown tables of the results."""
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
L5C = str(Path(os.environ.get("L5_BUILD", HERE.parent)).resolve() / "l5c")
RUNS = int(os.environ.get("RUNS", 3))


@dataclass(frozen=True)
class Measure:
    seconds: float
    megabytes: float
    output: bytes


def seconds_for(command: list[str], status: int) -> float:
    """Processor time, with the kernel's and any child's, since other work disturbs that least."""
    with open("output", "wb") as output:
        child = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        _, ending, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(ending)
    if child.returncode != status:
        sys.exit(f"{' '.join(command)} ended with status {child.returncode}")
    return float(usage.ru_utime + usage.ru_stime)


def first_run(command: list[str], status: int) -> Measure:
    """The size comes from GNU time, since a child of this process would start with the peak of Python's."""
    seconds = seconds_for(["time", "-o", "size", "-f", "%M", *command], status)
    return Measure(seconds, int(Path("size").read_text().split()[-1]) * 1024 / 1e6, Path("output").read_bytes())


def race(*commands: list[str], status: int = 0, runs: int = RUNS) -> list[Measure]:
    """The best run of each. They take turns, so that a slow spell of the machine falls on all."""
    best = [first_run(command, status) for command in commands]
    for _ in range(runs - 1):
        best = [Measure(min(old.seconds, seconds_for(command, status)), old.megabytes, old.output)
                for old, command in zip(best, commands)]
    return best


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row("---", *["---:"] * (len(cells) - 1))


def comparison_heading(subject: str, peer: str) -> None:
    heading(subject, "l5c, s", f"{peer}, s", "ratio", "l5c, MB", f"{peer}, MB")


def compare(name: str, ours: Measure, peer: Measure) -> float:
    row(name, f"{ours.seconds:.3f}", f"{peer.seconds:.3f}", f"{ours.seconds / peer.seconds:#.3g}",
        f"{ours.megabytes:.1f}", f"{peer.megabytes:.1f}")
    return ours.seconds / peer.seconds
