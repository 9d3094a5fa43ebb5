"""Subtyping against membership: a type is below another when the second has every value of the first.

The model knows only which small values each type has. A vector or a box is the set of what may be stored
in it. A procedure is one call of it: an operand and the result, which is WRONG if it refuses that operand.
"""
import functools
import random
import re
import unittest

from harness import l5c

ATOMS = {"number": {"1"}, "string": {'"s"'}, "symbol": {"a"}, "char": {"#\\a"}, "boolean": {"#t", "#f"},
         "#f": {"#f"}, "null": {"()"}, "never": set()}
EVERY_ATOM = frozenset({"other"}.union(*ATOMS.values()))
WRONG = "wrong"
ALIASES = {"Tree": ("union", "number", ("list", "Tree")), "Numbers": ("Pair", "number", "Numbers"),
           "Mixed": ("union", "number", "string", ("list", "Mixed")),
           "Turns": ("Pair", "number", ("Pair", "string", "Turns"))}


def written(type):
    if isinstance(type, str):
        return type
    words = [type[0], *map(written, type[1:])]
    return "({1} -> {2})".format(*words) if type[0] == "->" else f"({' '.join(words)})"


def atoms_of(type):
    return frozenset(atom for atom in EVERY_ATOM if has(type, atom))


def has(type, value):
    match ALIASES.get(type, type), value:
        case "any", _:
            return True
        case str(name), _:
            return value in ATOMS[name]
        case ("union", *members), _:
            return any(has(member, value) for member in members)
        case ("inter" | "diff" as how, first, second), _:
            return has(first, value) and has(second, value) == (how == "inter")
        case ("Pair" | "list", *_), "()":
            return True
        case ("Pair", first, second), ("pair", car, cdr):
            return has(first, car) and has(second, cdr)
        case ("list", item), ("pair", car, cdr):
            return has(item, car) and has(type, cdr)
        case ("vector" | "box" as kind, item), (made, storable):
            return kind == made and storable == atoms_of(item)
        case ("->", parameter, result), ("call", operand, answer):
            return not has(parameter, operand) or (answer != WRONG and has(result, answer))
    return False


@functools.cache
def values_of(type, depth=4):
    """Each part of a pair varies in turn, and the other stays simple."""
    match ALIASES.get(type, type):
        case "any":
            return sorted(EVERY_ATOM)
        case str(name):
            return sorted(ATOMS[name])
        case ("union", *members):
            return [value for member in members for value in values_of(member, depth)]
        case ("inter" | "diff", _, _):
            return sorted(atoms_of(type))
        case ("vector" | "box" as kind, item):
            return [(kind, atoms_of(item))]
        case ("->", _, _):
            calls = [("call", operand, answer) for operand in EVERY_ATOM for answer in [WRONG, *EVERY_ATOM]]
            return [call for call in calls if has(type, call)]
        case (_, first, *second) if depth > 0:
            cars, cdrs = values_of(first, depth - 1), values_of(second[0] if second else type, depth - 1)
            return ["()", *(("pair", car, cdr) for car in cars for cdr in cdrs[:1]),
                    *(("pair", car, cdr) for car in cars[:1] for cdr in cdrs[1:])]
    return ["()"]


def is_plain(type):
    """The rules go by form, so they need not see that a part is empty, or split a pair between two members."""
    if isinstance(type, str) or type[0] in ("inter", "diff"):
        return bool(values_of(type))
    compound = [part for part in type[1:] if part in ALIASES or not isinstance(part, str)]
    return (type[0] != "union" or len(compound) < 2) and all(map(is_plain, type[1:]))


def flat_type(chooser):
    def union(names):
        return ("union", *chooser.sample(names, chooser.randint(2, 3)))
    whole = ["number", "string", "symbol", "char"]
    return chooser.choice([*chooser.choices([*ATOMS, "any"], k=4), union(list(ATOMS)), union(whole),
                           (chooser.choice(["inter", "diff"]), union(whole), union(whole))])


def any_type(chooser, depth):
    kind = chooser.choice(["flat", "flat", "alias", "union", "union", "Pair", "Pair", "list", "vector", "box", "->"])
    if depth == 0 or kind in ("flat", "alias"):
        return chooser.choice(list(ALIASES)) if kind == "alias" else flat_type(chooser)
    return (kind, *(any_type(chooser, depth - 1) if kind in ("union", "Pair", "list") else flat_type(chooser)
                    for _ in range(1 if kind in ("list", "vector", "box") else 2)))


def near(chooser, type):
    """The type with one part changed, since two that are drawn apart are seldom related."""
    if isinstance(type, str) or type[0] in ("inter", "diff"):
        return chooser.choice([flat_type(chooser), ("union", type, flat_type(chooser))])
    at = chooser.randrange(1, len(type))
    return (*type[:at], near(chooser, type[at]), *type[at + 1:])


def refused(questions):
    lines = [f"(define (q{n} (x : {written(lower)})) : {written(upper)} x)"
             for n, (lower, upper) in enumerate(questions)]
    lines += [f"(define-type-alias {name} {written(type)})" for name, type in ALIASES.items()]
    done = l5c("-fsyntax-only", "-w", "-fmax-errors=0", "-fno-diagnostics-show-caret", "-", input="\n".join(lines))
    if done.returncode != 1:
        raise AssertionError(f"l5c ended with status {done.returncode}: {done.stderr[-2000:]}")
    return {questions[int(line) - 1] for line in re.findall(r"(?m)^<stdin>:(\d+):\d+: error", done.stderr)}


class Subtyping(unittest.TestCase):
    def setUp(self):
        chooser, questions = random.Random(1), []
        for _ in range(1000):
            type = any_type(chooser, 3)
            other = near(chooser, type)
            questions += [(type, other), (other, type), (type, any_type(chooser, 2))]
        self.refused = refused(questions)
        self.strays = {(lower, upper): [value for value in values_of(lower) if not has(upper, value)]
                       for lower, upper in questions}

    def test_a_type_below_another_has_no_value_outside_it(self):
        accepted = [question for question in self.strays if question not in self.refused]
        self.assertGreater(len(accepted), 500)
        self.assertEqual([(*map(written, question), self.strays[question][0])
                          for question in accepted if self.strays[question]], [])

    def test_a_type_that_is_refused_has_a_value_outside(self):
        plain = [question for question in self.refused if all(map(is_plain, question))]
        self.assertGreater(len(plain), 500)
        self.assertEqual([tuple(map(written, question)) for question in plain if not self.strays[question]], [])
