"""Plants one slip at a time in correct programs, and sees where l5c points: slips.py FILE...

Unlike those of mistakes.py, these change what is inferred for a procedure, so the conflict may surface far
from its cause. A slip that leaves the program well typed is skipped.
"""
import collections
import random
import re
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from harness import l5c

EACH = 40  # slips of each kind in each file
TOKEN = re.compile(r'''\s+|;.*|([()\[\]']|"(?:\\.|[^"\\])*"|[^\s()\[\]'";]+)''')
CONFUSED = {"car": "cdr", "cdr": "car", "cons": "append", "append": "cons", "map": "for-each", "=": "string=?"}
Edit = tuple[str, int, int, str]  # its kind, the range that it replaces, and the new text


@dataclass
class Form:
    start: int
    end: int
    word: str = ""
    parts: list["Form"] = field(default_factory=list)


def read(text: str) -> list[Form]:
    tokens = (m for m in TOKEN.finditer(text) if m[1])

    def form(token: re.Match) -> Form:
        if token[1] == "'":
            return Form(token.start(), form(next(tokens)).end, "'")
        if token[1] not in "([":
            return Form(token.start(), token.end(), token[1])
        parts = []
        while (inner := next(tokens))[1] not in ")]":
            parts.append(form(inner))
        return Form(token.start(), inner.end(), "", parts)

    return [form(token) for token in tokens]


def names(declarations: list[Form]) -> list[str]:
    return [d.word or d.parts[0].word for d in declarations if d.word != "_"]


def swaps(kind: str, text: str, forms: list[Form]) -> Iterator[Edit]:
    for a, b in zip(forms, forms[1:]):
        yield kind, a.start, b.end, text[b.start:b.end] + text[a.end:b.start] + text[a.start:a.end]


def edits(text: str, form: Form, scope: list[str]) -> Iterator[Edit]:
    """Every slip inside an expression, where `scope` lists the local names."""
    def inside(forms: list[Form], more: list[str]) -> Iterator[Edit]:
        for part in forms[2:] if forms and forms[0].word == ":" else forms:
            yield from edits(text, part, scope + more)

    if not form.parts:
        if form.word in scope:
            yield from (("wrong variable", form.start, form.end, name) for name in scope if name != form.word)
        if form.word in CONFUSED:
            yield "wrong primitive", form.start, form.end, CONFUSED[form.word]
        return
    head, *rest = form.parts
    if head.word == "lambda" or head.word == "define" and rest[0].parts and ":" not in names(rest[0].parts):
        parameters = rest[0].parts[head.word == "define":]
        yield from swaps("swapped parameters", text, parameters)
        yield from inside(rest[1:], names(parameters))
    elif head.word in ("let", "let*", "letrec"):
        bindings, *body = rest[bool(rest[0].word):]
        yield from inside([b.parts[1] for b in bindings.parts], [])
        yield from inside(body, names([b.parts[0] for b in bindings.parts]))
    elif head.word == "type-case":
        yield from inside(rest[1:2], [])
        for label, *clause in (c.parts for c in rest[2:]):
            yield from inside(clause, []) if label.word == "else" else inside(clause[1:], names(clause[0].parts))
    elif head.word == "cond":
        yield from inside([part for clause in rest for part in clause.parts], [])
    elif head.word in ("define", "set!", "if", "begin", "when", "unless"):
        yield from inside(rest[head.word in ("define", "set!"):], [])
    elif head.word not in ("define-type", "quote"):
        yield from swaps("swapped operands", text, rest)
        if len(rest) == 1:
            yield "forgotten call", form.start, form.end, text[rest[0].start:rest[0].end]
        if len(rest) > 1:
            yield "dropped operand", rest[-2].end, rest[-1].end, ""
        yield from inside(form.parts, [])


@dataclass
class Slip:
    kind: str
    source: str
    start: int
    end: int
    definition: Form
    errors: list[int] = field(default_factory=list)  # their lines

    def line(self, offset: int) -> int:
        return self.source.count("\n", 0, offset) + 1

    def marks(self) -> list[bool]:
        return [self.line(self.start) <= self.errors[0] <= self.line(self.end),
                self.line(self.definition.start) <= self.errors[0] <= self.line(self.definition.end),
                len(self.errors) == 1]


def check_all(sources: list[str]):
    """Checks them in one run, in which each is a file named by its index."""
    with tempfile.TemporaryDirectory() as folder:
        for index, source in enumerate(sources):
            Path(folder, str(index)).write_text(source, encoding="utf-8")
        return l5c("-fsyntax-only", "-w", "-fno-diagnostics-show-caret", *range(len(sources)), cwd=folder)


def plant(path: Path, each: int = EACH) -> list[Slip]:
    text = path.read_text(encoding="utf-8")
    drawn = [(form, edit) for form in read(text) for edit in edits(text, form, [])]
    random.Random(0).shuffle(drawn)
    by_kind = collections.defaultdict(list)
    for form, (kind, start, end, new) in drawn:
        by_kind[kind].append(Slip(kind, text[:start] + new + text[end:], start, start + len(new),
                                  Form(form.start, form.end + len(new) - (end - start))))
    kept = []
    for slips in by_kind.values():
        found: list[Slip] = []
        while slips and len(found) < each:
            batch, slips = slips[:each - len(found)], slips[each - len(found):]
            messages = check_all([slip.source for slip in batch]).stderr
            for index, line in re.findall(r"^(\d+):(\d+):\d+: error: ", messages, re.M):
                batch[int(index)].errors.append(int(line))
            found += [slip for slip in batch if slip.errors]
        kept += found
    return kept


def rates(slips: list[Slip]) -> list[float]:
    """How often the first error is on the slip's line, and in its definition, and is the only one."""
    return [sum(column) / len(slips) for column in zip(*(slip.marks() for slip in slips))]


if __name__ == "__main__":
    planted = [slip for name in sys.argv[1:] for slip in plant(Path(name))]
    print("| slip | programs | on its line | in its definition | exactly one error |\n| --- |" + " ---: |" * 4)
    for kind in [*sorted({slip.kind for slip in planted}), "all"]:
        chosen = [slip for slip in planted if kind in (slip.kind, "all")]
        print(f"| {kind} | {len(chosen)} |", *(f"{rate:.1%} |" for rate in rates(chosen)))
