"""The long run: python3 -m soundness FIRST-SEED COUNT, from the tests folder."""
import argparse
import collections
import functools
import multiprocessing
import sys

from l5syntax import write_program

from .programs import generate
from .trial import try_seeds

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("first", type=int)
parser.add_argument("count", type=int, nargs="?", help="without it, print the seed's program")
parser.add_argument("--together", type=int, default=20, help="how many programs go into one file")
parser.add_argument("--chez", action="store_true", help="also ask Chez Scheme")
parser.add_argument("--jobs", type=int)
options = parser.parse_args()
if options.count is None:
    sys.exit(print(write_program(generate(options.first)), end=""))
end = options.first + options.count
batches = [range(start, min(start + options.together, end)) for start in range(options.first, end, options.together)]
totals = collections.Counter()
with multiprocessing.get_context("fork").Pool(options.jobs) as pool:
    for counts, faults in pool.imap_unordered(functools.partial(try_seeds, with_chez=options.chez), batches):
        totals.update(counts, faults=len(faults))
        for fault in faults:
            print(fault, flush=True)
print(", ".join(f"{count} {name}" for name, count in totals.items()))
sys.exit(totals["faults"] > 0)
