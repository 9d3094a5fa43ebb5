"""Times --interpret: its start beside --run, and its speed beside Petite, Chez Scheme's interpreter.

usage: interpreter.py [PROGRAM]...
"""
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import HERE, L5C, Measure, compare, heading, race, row


def time_starts() -> None:
    heading("example", "`--interpret`, ms", "`--run`, ms", "times faster")
    for name in "tour.l5", "type-checker.l5", "homework/tests.rkt":
        source = str(HERE.parent / "examples" / name)
        ours, built = race([L5C, "--interpret", source], [L5C, "--run", source])
        row(name, f"{1000 * ours.seconds:.1f}", f"{1000 * built.seconds:.0f}", f"{built.seconds / ours.seconds:.0f}")


def measure_once(command: list[str]) -> Measure:
    """These runs are long, so one is enough, and it counts processor time."""
    output = subprocess.check_output(["time", "-o", "usage", "-f", "%U %S %M", *command])
    user, system, kibibytes = map(float, Path("usage").read_text().split())
    return Measure(user + system, kibibytes * 1024 / 1e6, output)


def time_programs(sources: list[Path]) -> None:
    heading("program", "l5c, s", "Petite, s", "ratio", "l5c, MB", "Petite, MB")
    ratios = []
    for source in sources:
        translation = subprocess.check_output([sys.executable, HERE.parent / "tests/l5_to_chez.py", source])
        Path("peer.ss").write_bytes(translation)
        ours = measure_once([L5C, "--interpret", str(source)])
        peer = measure_once(["petite", "--optimize-level", "3", "--program", "peer.ss"])
        if ours.output != peer.output:
            sys.exit(f"{source.name}: l5c prints {ours.output!r}, and Petite {peer.output!r}")
        ratios.append(compare(source.stem, ours, peer))
    row("geometric mean", "", "", f"{statistics.geometric_mean(ratios):.3f}", "", "")


def main() -> None:
    if shutil.which("petite") is None or shutil.which("time") is None:
        sys.exit("this benchmark needs petite and time (Debian packages: chezscheme time)")
    sources = [Path(name).resolve() for name in sys.argv[1:]] or sorted(HERE.glob("programs/*.l5"))
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        time_starts()
        time_programs(sources)


if __name__ == "__main__":
    main()
