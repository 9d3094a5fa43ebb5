"""The long run: python3 -m soundness FIRST-SEED COUNT, from the tests folder."""
import argparse
import collections
import gc
import multiprocessing
import os
import sys
import traceback

from .programs import FAMILIES, family_of, generate
from .running import BUILDS
from .trial import Trial, listing

# The batches of a family take these in turn: the builds of the programs, and those of their mutants.
ROTATION = [(["optimised"], []), (["checked"], ["checked"]), (["checked", "passes off"], []), (["checked"], []),
            (["sanitized"], []), (["checked"], ["checked"]), (["checked", "types off"], []), (["checked"], [])]


def batches_of(seeds, size):
    """Each is some seeds of one family, with its builds. Every family starts at another turn."""
    batches = []
    for start, family in enumerate(dict.fromkeys(FAMILIES)):
        own = [seed for seed in seeds if family_of(seed) == family]
        batches += [(own[at:at + size], *ROTATION[turn % len(ROTATION)])
                    for turn, at in enumerate(range(0, len(own), size), start)]
    return sorted(batches)


def try_batch(batch):
    seeds, *builds = batch
    trial, start = Trial(options.shrink), sum(os.times()[:4])
    try:
        trial.try_seeds(seeds, *([options.build] * 2 if options.build else builds), options.chez)
    except Exception:
        trial.faults.append(f"seeds {seeds} could not be tried: {traceback.format_exc()}")
    trial.counts.update({"faults": len(trial.faults), "processor seconds": sum(os.times()[:4]) - start})
    return trial.counts, trial.faults


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("first", type=int)
parser.add_argument("count", type=int, nargs="?", help="without it, print the seed's program")
parser.add_argument("--together", type=int, default=50, help="how many programs go into one executable")
parser.add_argument("--build", action="append", choices=BUILDS, help="build everything so, and not in rotation")
parser.add_argument("--shrink", action="store_true", help="print each failing program, made as small as it can be")
parser.add_argument("--chez", action="store_true", help="also ask Chez Scheme")
parser.add_argument("--jobs", type=int)
options = parser.parse_args()
if options.count is None:
    sys.exit(print(listing(generate(options.first)), end=""))
gc.set_threshold(100000)
totals = collections.Counter()
with multiprocessing.get_context("fork").Pool(options.jobs) as pool:
    every = range(options.first, options.first + options.count)
    for counts, faults in pool.imap_unordered(try_batch, batches_of(every, options.together)):
        totals.update(counts)
        print(*faults, ", ".join(f"{name} {count:.0f}" for name, count in sorted(totals.items())), sep="\n", flush=True)
sys.exit(totals["faults"] > 0)
