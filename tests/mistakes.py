"""Plants one mistake in each of many correct programs, and sees where l5c points: mistakes.py [COUNT [FIRST-SEED]]

Even seeds take one of the examples and benchmarks, and odd seeds a generated program. A change that leaves
the program correct is no mistake, so another is drawn.
"""
import collections
import random
import re
import sys

from harness import ROOT, l5c
from l5syntax import NUMBER, TOKEN, write_program
from soundness.generator import MAIN
from soundness.programs import BASIC

WRITTEN = sorted([*ROOT.glob("examples/*.l5"), *ROOT.glob("bench/*/*.l5")])
KEYWORDS = set("define define-type lambda let let* letrec if cond else when unless begin set! type-case".split())


def wrong_operand(chooser, tokens):
    """Puts a constant of some type where a constant, or a name that follows another word, was."""
    token = chooser.choice([token for before, token in zip(tokens, tokens[1:])
                            if token[0] not in "()[]':" and before[0] not in "(['" and not is_declared(token)])
    return token.start(), token.end(), chooser.choice(['"text"', "#t", "7", "'name"])


def is_declared(token):
    return re.search(r"(\(define \([^()]*|\(lambda \([^()]*|\((define|let|type-case|define-type) |(:|->|\*) )$",
                     token.string[max(0, token.start() - 80):token.start()])


def misspelt_name(chooser, tokens):
    """Drops, doubles or swaps a letter in a name, anywhere but where it first appears."""
    seen, uses = set(KEYWORDS), []
    for token in tokens:
        uses += [token] * (token[0] in seen and len(token[0]) > 2 and token[0][0].isalpha()
                           and not NUMBER.match(token[0]))
        seen.add(token[0])
    token = chooser.choice(uses)
    at = chooser.randrange(token.start(), token.end() - 1)
    a, b = token.string[at:at + 2]
    return at, at + 2, chooser.choice([a, a + a + b, b + a])


def dropped_bracket(chooser, tokens):
    token = chooser.choice([token for token in tokens if token[0] in "()"])
    return token.start(), token.end(), ""


def added_bracket(chooser, tokens):
    token = chooser.choice(tokens)
    return (token.start(), token.start(), "(") if chooser.random() < 0.5 and token[0] != ")" else (token.end(),
                                                                                                   token.end(), ")")


MISTAKES = [wrong_operand, misspelt_name, dropped_bracket, added_bracket]


def trial(seed):
    """Returns the kind of mistake, the program, the planted line and the messages."""
    chooser, plant = random.Random(seed), MISTAKES[seed // 2 % len(MISTAKES)]
    text = write_program(BASIC.generator(seed).program()[MAIN]) if seed % 2 else \
        chooser.choice(WRITTEN).read_text(encoding="utf-8")
    while True:
        start, end, replacement = plant(chooser, [token for token in TOKEN.finditer(text) if token[1]])
        changed = text[:start] + replacement + text[end:]
        done = l5c("-fsyntax-only", "-w", "-fno-diagnostics-show-caret", "-", input=changed)
        if done.returncode != 0:
            return plant.__name__.replace("_", " "), changed, text.count("\n", 0, start) + 1, done.stderr


def experiment(count, first=0):
    totals = collections.defaultdict(collections.Counter)
    for seed in range(first, first + count):
        kind, _, line, messages = trial(seed)
        for name in kind, "all":
            totals[name].update({"programs": 1, "on the line": int(f"<stdin>:{line}:" in messages),
                                 "one error": int(messages.count(": error: ") == 1)})
    return totals


if __name__ == "__main__":
    print("| mistake | programs | error or note on the line | exactly one error |\n| --- | ---: | ---: | ---: |")
    for name, found in sorted(experiment(*map(int, sys.argv[1:] or [600])).items(), key=lambda item: item[0] == "all"):
        size = found["programs"]
        print(f"| {name} | {size} | {found['on the line'] / size:.1%} | {found['one error'] / size:.1%} |")
