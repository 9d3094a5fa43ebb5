"""The checks that are made of a batch of seeds of one family: of their programs, and of the mutants of those."""
import collections
import sys
import tempfile
from pathlib import Path

from harness import ROOT, outcome, run
from l5syntax import write_program

from .generator import MAIN
from .mutation import extended, mutate, paths_in, shrink, with_infinite_type
from .oracle import Confusion, Undecided
from .program_oracle import evaluate_program
from .programs import BASIC, family_of, generate
from .round_trips import broken_round_trip
from .running import INTERPRETED, Program, errors_of, run_together
from .traps import trap

MUTANTS = 4
ROUND_TRIP_EVERY = 20


def listing(files):
    return "".join(f"; {name}\n{write_program(forms)}" for name, forms in files.items())


def mutants_of(program, seed):
    paths = paths_in(program.files)
    changed = {f"mutant {n}": mutate(program.files, paths, seed * MUTANTS + n) for n in range(MUTANTS)}
    if program.dialect == "l5" and seed // 10 % 2 == 0:
        changed["infinite type"] = with_infinite_type(program.files, seed)
    elif program.dialect != "scheme":
        changed["trap"] = extended(program.files, trap(seed // 20, is_harmful=True))
    return [Program(f"{program.label}, {name}", program.dialect, files, program)
            for name, files in changed.items() if files is not None]


def expected_of(programs):
    last = programs[-1].expected
    return last.status, "".join(program.expected.output for program in programs) + last.result


def disagreement(programs, ways):
    """What is wrong with running them as one program, or None."""
    (status, output), outcomes = expected_of(programs), set()
    for way in ways:
        done = run_together(programs, way)
        outcomes.add(outcome(done))
        shown = done.stdout[:len(output)] if programs[-1].expected.is_confused else done.stdout
        if (done.returncode, shown) != (status, output):
            return (f"{way}, it gives {done.returncode} {done.stdout[-200:]!r} {done.stderr[:600]}"
                    f" and not {status} {output[-200:]!r}")
    return f"the messages differ: {[message for _, _, message in outcomes]}" if len(outcomes) > 1 else None


def evaluation_fault(program):
    """Notes what the program must give, if the evaluator knows."""
    known = program.original and program.original.expected
    fuel = 2000 + 2 * known.steps if known else 200000  # a mutant that takes much longer is likely to be endless
    try:
        program.expected = evaluate_program(program.files, program.dialect, fuel)
    except Confusion as confusion:
        return f"it is accepted, but goes wrong: {confusion}"
    except Undecided:
        pass
    return None


def agrees_with_chez(programs):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "p.l5").write_text("".join(program.texts[MAIN] for program in programs), encoding="utf-8")
        scheme = run([sys.executable, ROOT / "tests/l5_to_chez.py", "--doubles", "p.l5"], cwd=folder).stdout
        Path(folder, "p.ss").write_text(scheme, encoding="utf-8")
        return run(["chezscheme", "--program", "p.ss"], cwd=folder).stdout == expected_of(programs)[1]


class Trial:
    def __init__(self, shrinks=False):
        self.shrinks, self.counts, self.faults = shrinks, collections.Counter(), []

    def check(self, program, find_fault):
        def fault_of(files):
            smaller = Program(program.label, program.dialect, files)
            return find_fault(smaller) if errors_of([smaller]) == [""] else None
        fault = find_fault(program)
        if fault is not None and self.shrinks:
            files = shrink(program.files, fault_of)
            fault = f"{fault_of(files)}\n{listing(files)}"
        self.faults += [f"{program.label}: {fault}"] if fault is not None else []

    def run_as_one(self, programs, ways):
        """After a failure, looks for one program that fails alone."""
        def fault_alone(program):
            evaluation_fault(program)
            return program.expected and disagreement([program], ways)
        fault = disagreement(programs, ways)
        while fault is not None and len(programs) > 1:
            halves = programs[:len(programs) // 2], programs[len(programs) // 2:]
            failing = next((half for half in halves if disagreement(half, ways)), None)
            if failing is None:
                self.faults.append(f"{programs[0].label} to {programs[-1].label}, only together: {fault}")
                return
            programs = failing
        if fault is not None:
            count = len(self.faults)
            self.check(programs[0], fault_alone)
            self.faults += [f"{programs[0].label}, only once: {fault}"] * (len(self.faults) == count)

    def run(self, noun, programs, builds, compiles_all):
        """One that ends in an error ends its file, so only one of those can go with the rest."""
        ending, failing = ([p for p in programs if p.expected and p.expected.status == status] for status in (0, 70))
        groups = [(ending + failing[:1], builds)] + [([program], builds[:compiles_all]) for program in failing[1:]]
        for group, own_builds in groups:
            if group:
                self.run_as_one(group, [INTERPRETED, *own_builds])
                ways = [INTERPRETED] + ["compiled"] * bool(own_builds) + [f"({build})" for build in own_builds]
                self.counts.update({f"{noun} {way}": len(group) for way in ways})

    def accepted(self, programs):
        for program, errors in zip(programs, errors_of(programs)):
            if errors is None:
                self.faults.append(f"{program.label}: l5c breaks on it\n{listing(program.files)}")
            elif errors and program.original is None:
                self.faults.append(f"{program.label} is refused: {errors[:600]}")
            elif not errors and program.label.endswith("infinite type"):
                self.faults.append(f"{program.label} is accepted")
            elif not errors:
                self.check(program, evaluation_fault)
                yield program

    def try_seeds(self, seeds, builds, mutant_builds, with_chez=False):
        family = family_of(seeds[0])
        made = [Program(f"seed {seed}", family.dialect, generate(seed)) for seed in seeds]
        changed = [mutant for program, seed in zip(made, seeds) for mutant in mutants_of(program, seed)]
        programs, mutants = list(self.accepted(made)), list(self.accepted(changed))
        self.counts.update({"programs": len(made), f"programs ({family.name})": len(made), "mutants": len(changed),
                            "mutants accepted": len(mutants)})
        self.run("programs", programs, builds, compiles_all=True)
        self.run("mutants", mutants, mutant_builds, compiles_all=False)
        for program in programs[::ROUND_TRIP_EVERY] if family.dialect != "scheme" else []:
            self.check(program, broken_round_trip)
            self.counts["round trips"] += 1
        if with_chez and family == BASIC:
            self.compare_with_chez([p for p in programs if p.expected and p.expected.status == 0])
        return self

    def compare_with_chez(self, programs):
        differing = [] if agrees_with_chez(programs) else [p for p in programs if not agrees_with_chez([p])]
        self.counts["programs the same in Chez"] += len(programs) - len(differing)
        self.faults += [f"{program.label} differs in Chez" for program in differing]
