"""Chooses the points in clues.def: fit_clues.py NOVICES.jsonl.gz

It needs a build with CPPFLAGS=-DL5_TRACE_BLAME. The points are those under which a right suspect is likeliest to
come first, in three sets: novices' programs, slips planted in the benchmarks, and the errors that
tests/programs expects. A line of the first has an ASCII `source`, `ranges` of [start, end, expression], and the
expressions that its author `changed`.
"""
import collections
import gzip
import json
import math
import random
import re
import sys
from dataclasses import dataclass

from harness import ROOT
from slips import check_all, plant

TABLE = ROOT / "src/sema/blame/search/clues.def"
POINTS = re.compile(r"^(CLUE\(\w+, )(-?\d+)", re.M)
HELD_OUT = {"eval", "padZero", "additivePersistence", "listReverse"}  # homework problems, by last definition
EPOCHS, BATCH, STEP = 12, 32, 0.4
SQUARE_PENALTY, SIZE_PENALTY = 2.0, 1.0
NOISE = 0.03  # an example whose answer is less likely than this is probably mislabelled


@dataclass
class Example:
    clues: list[list[tuple[int, int]]]  # for each suspect, the index and the value of each clue that holds
    is_right: list[bool]
    weight: float
    noise: float = NOISE


def hearings(sources):
    """For each source and each of its conflicts, the suspects as (start, end, clues)."""
    found = [[] for _ in sources]
    for first in range(0, len(sources), 500):
        for line in check_all(sources[first:first + 500]).stdout.splitlines():
            rows = [list(map(int, suspect.split())) for suspect in line.split(",")]
            found[first + rows[0][0]].append([(row[1], row[2], [clue for clue in enumerate(row[3:]) if clue[1]])
                                              for row in rows])
    return found


def example(suspects, is_right, *more):
    return Example([clues for _, _, clues in suspects], [is_right(start, end) for start, end, _ in suspects], *more)


def is_changed(case, start, end):
    around = [(last - first, name) for first, last, name in case["ranges"] if first <= start and end <= last]
    return bool(around) and min(around, key=lambda pair: pair[0])[1] in case["changed"]


def novices(path):
    """A problem with many programs is weighted down, and so is a conflict after a program's first."""
    by_problem = collections.defaultdict(list)
    for case in map(json.loads, gzip.open(path)):
        by_problem[re.findall(r"^\(define \(?(\S+)", case["source"], re.M)[-1]].append(case)
    for cases in (cases for problem, cases in by_problem.items() if problem not in HELD_OUT):
        for case, heard in zip(cases, hearings([case["source"] for case in cases])):
            for suspects, weight in zip(heard, [1, 0.5, 0.5]):
                yield example(suspects, lambda *span: is_changed(case, *span), weight * (150 / len(cases)) ** 0.4)


def is_slip(slip, start, end):
    return end == slip.end + 1 if slip.kind == "dropped operand" else slip.start <= start and end <= slip.end


def planted():
    slips = [slip for path in sorted(ROOT.glob("bench/*/*.l5")) for slip in plant(path) if slip.source.isascii()]
    for slip, heard in zip(slips, hearings([slip.source for slip in slips])):
        for suspects in heard[:1]:
            yield example(suspects, lambda *span: is_slip(slip, *span), 1)


def expected():
    paths = [path for path in sorted(ROOT.glob("tests/programs/*/*.l5")) if b": error: " in path.read_bytes()]
    texts = [path.read_text(encoding="utf-8") for path in paths]
    for path, text, heard in zip(paths, texts, hearings(texts)):
        lines = text.encode().splitlines(keepends=True)
        starts = {sum(map(len, lines[:int(line) - 1])) + int(column) - 1
                  for line, column in re.findall(r":(\d+):(\d+): error: ", text)}
        for suspects in heard:
            yield example(suspects, lambda start, _: start in starts, 12 if path.parent.name == "blame" else 4, 0)


def add_gradient(gradient, weights, case):
    scores = [sum(weights[clue] * value for clue, value in clues) for clues in case.clues]
    odds = [math.exp(score - max(scores)) for score in scores]
    total, right = sum(odds), sum(odd for odd, is_right in zip(odds, case.is_right) if is_right)
    trust = case.weight * right / (right + case.noise * total)
    for clues, odd, is_right in zip(case.clues, odds, case.is_right):
        for clue, value in clues:
            gradient[clue] += trust * value * odd * (is_right / right - 1 / total)


def fit(examples, count):
    """Conditional logistic regression by AdaGrad, averaged over the last epochs."""
    weights, squares, history, chooser = [0.0] * count, [1e-3] * count, [], random.Random(0)
    for _ in range(EPOCHS):
        chooser.shuffle(examples)
        for first in range(0, len(examples), BATCH):
            gradient = [-(SQUARE_PENALTY * weight + math.copysign(SIZE_PENALTY, weight)) * BATCH / len(examples)
                        for weight in weights]
            for case in examples[first:first + BATCH]:
                add_gradient(gradient, weights, case)
            squares = [square + slope * slope for square, slope in zip(squares, gradient)]
            weights = [weight + STEP * slope / math.sqrt(square)
                       for weight, slope, square in zip(weights, gradient, squares)]
            history.append(weights)
    return [round(10 * sum(column) / len(column)) for column in zip(*history[-len(history) // 4:])]


if __name__ == "__main__":
    table = TABLE.read_text(encoding="utf-8")
    useful = [case for case in (*novices(sys.argv[1]), *planted(), *expected()) if len(set(case.is_right)) == 2]
    if not useful:
        sys.exit("l5c printed no clues; build it with CPPFLAGS=-DL5_TRACE_BLAME")
    points = iter(fit(useful, len(POINTS.findall(table))))
    TABLE.write_text(POINTS.sub(lambda match: f"{match[1]}{next(points)}", table), encoding="utf-8")
