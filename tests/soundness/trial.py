"""The checks that are made of each seed's program and of its mutants."""
import sys
import tempfile
from pathlib import Path

from harness import ROOT, SANITIZED, STRICT, l5c, outcome, run
from l5syntax import Symbol, is_form, read_program, write_program

from .full_oracle import evaluate_program
from .mutation import mutate, shrink, with_infinite_type
from .oracle import Confusion, TooLong
from .programs import generate, is_basic
from .traps import trap

# Options for l5c, and flags for the C compiler.
BUILDS = {
    "passes on": ([], "-O2 " + STRICT.replace("-DL5_VERIFY", "")),
    "no types": (["-x", "scheme"], f"-O0 {STRICT}"),
    "passes off, collecting always": (["-O0"], f"-O0 -DL5_STRESS {STRICT}"),
    "passes on, sanitized, collecting always": ([], f"-O0 -DL5_STRESS {STRICT} {SANITIZED}")}
MUTANTS = 6


def is_accepted(forms):
    done = l5c("-fsyntax-only", "-w", "-", input=write_program(forms))
    if done.returncode not in (0, 1):
        raise AssertionError(f"l5c ended with status {done.returncode}: {done.stderr}\n{write_program(forms)}")
    return done.returncode == 0


def joined(programs):
    return [form for _, forms in programs for form in forms]


def expected_of(forms):
    return evaluate_program(forms, fuel=10 ** 6)


def agrees_with_chez(forms):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "p.l5").write_text(write_program(forms), encoding="utf-8")
        scheme = run([sys.executable, ROOT / "tests/l5_to_chez.py", "--doubles", "p.l5"], cwd=folder).stdout
        Path(folder, "p.ss").write_text(scheme, encoding="utf-8")
        return run(["chezscheme", "--program", "p.ss"], cwd=folder).stdout == expected_of(forms)[1]


def disagreement(forms, builds):
    """What is wrong with running an accepted program, or None."""
    try:
        expected = expected_of(forms)
    except Confusion as confusion:
        return f"it was accepted, but goes wrong: {confusion}"
    except TooLong:
        return None
    for name in builds:
        options, flags = BUILDS[name]
        done = l5c(*options, "-w", "--run", "-", input=write_program(forms), env={"CFLAGS": flags})
        if (done.returncode, done.stdout) != expected:
            return f"with {name}: {done.returncode} {done.stdout[-200:]!r} {done.stderr[:600]}; expected {expected[0]}"
        interpreted = l5c(*options, "-w", "--interpret", "-", input=write_program(forms))
        if outcome(interpreted) != outcome(done):
            return f"interpreted with {name}: {interpreted.returncode} {interpreted.stderr[:600]}"
    return None


def broken_round_trip(forms):
    text = write_program(forms)
    printed = l5c("--dump=ast", "-", input=text).stdout
    if l5c("--dump=ast", "-", input=printed).stdout != printed or by_value(read_program(printed)) != by_value(forms):
        return "printing it and parsing it again gives another tree"
    annotated = l5c("--annotate", "-", input=text)
    strictness = [] if annotated.stderr else ["-Werror=missing-annotations"]
    types = [l5c("--type", *flags, "-", input=source).stdout for source,
             flags in ((text, []), (annotated.stdout, strictness))]
    return None if same_type(*types) else f"annotated, its type {types[0]!r} becomes {types[1]!r} {annotated.stderr}"


def plain_pattern(pattern):
    """The tree keeps a list pattern as pairs, and a constant as a quotation."""
    if is_form(pattern, "list"):
        return [Symbol("cons"), plain_pattern(pattern[1]), plain_pattern(pattern[:1] + pattern[2:])] if pattern[1:] \
            else [Symbol("quote"), []]
    if isinstance(pattern, Symbol) or is_form(pattern, "quote"):
        return pattern
    return list(map(plain_pattern, pattern)) if isinstance(pattern, list) else [Symbol("quote"), pattern]


def by_value(form):
    if is_form(form, "match"):
        form = form[:2] + [[plain_pattern(pattern), *rest] for pattern, *rest in form[2:]]
    if isinstance(form, list):
        return [by_value(part) for part in form]
    return form.value() if hasattr(form, "value") else (type(form), form)


def same_type(a, b):
    def canonical(text):
        names = {}
        words = text.replace("(", " ( ").replace(")", " ) ").split()
        return [names.setdefault(word, len(names)) if word.startswith("T") else word for word in words]
    return canonical(a) == canonical(b)


def report(label, forms, find_fault):
    forms = shrink(forms, lambda smaller: is_accepted(smaller) and find_fault(smaller) is not None)
    return f"{label}: {find_fault(forms)}\n{write_program(forms)}"


def first_fault(programs):
    """Runs them all as one file, which saves starting the C compiler, and looks closer only if that fails."""
    if disagreement(joined(programs), BUILDS) is None:
        return None
    for label, forms in programs:
        for name in BUILDS:
            if disagreement(forms, [name]) is not None:
                return report(label, forms, lambda smaller: disagreement(smaller, [name]))
    return f"{programs[0][0]} to {programs[-1][0]}: they fail only together"


def try_seeds(seeds, with_chez=False):
    """Returns counts of what was tried, and the faults that were found."""
    counts = dict.fromkeys(["programs", "run", "mutants", "mutants accepted", "mutants run", "same in Chez"], 0)
    faults, batches = [], {"run": [], "mutants run": [], "failing": []}
    for seed in seeds:
        forms = generate(seed)
        counts["programs"] += 1
        if not is_accepted(forms):
            faults.append(f"seed {seed} is refused: {l5c('-fsyntax-only', '-', input=write_program(forms)).stderr}")
            continue
        if "infinite type" not in l5c("-fsyntax-only", "-",
                                      input=write_program(with_infinite_type(forms, seed))).stderr:
            faults.append(f"seed {seed}: an infinite type is not reported")
        if broken_round_trip(forms) is not None:
            faults.append(report(f"seed {seed}", forms, broken_round_trip))
        mutants = [(f"seed {seed}, mutant {n}", mutate(forms, seed * MUTANTS + n)) for n in range(MUTANTS)]
        mutants = [(label, mutant) for label, mutant in mutants if mutant != forms]
        mutants.append((f"seed {seed}, trap", forms + trap(seed, is_harmful=True)))
        accepted = [(label, mutant) for label, mutant in mutants if is_accepted(mutant)]
        counts["mutants"] += len(mutants)
        counts["mutants accepted"] += len(accepted)
        for index, (label, program) in enumerate([(f"seed {seed}", forms)] + accepted):
            try:
                status, _ = evaluate_program(program)
            except Confusion:
                faults.append(report(label, program, lambda smaller: disagreement(smaller, [])))
            except TooLong:
                pass
            else:
                kind = "mutants run" if index > 0 else "run"
                if index == 0 or (index == 1 and status == 0):  # two mutants of one program share their names
                    counts[kind] += 1
                    batches[kind if status == 0 else "failing"].append((label, program))
    files = [batches["run"], batches["mutants run"]] + [[program] for program in batches["failing"]]
    faults += [fault for programs in files if programs for fault in [first_fault(programs)] if fault]
    if with_chez:
        basic = [(label, forms) for label, forms in batches["run"] if is_basic(int(label.split()[1]))]
        differing = [] if agrees_with_chez(joined(basic)) else [
            label for label, forms in basic if not agrees_with_chez(forms)]
        counts["same in Chez"] = len(basic) - len(differing)
        faults += [f"{label} differs in Chez" for label in differing]
    return counts, faults
