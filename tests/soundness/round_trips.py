"""Printing a program gives the same tree, and annotating it gives the same type."""
import tempfile
from pathlib import Path

from harness import l5c
from l5syntax import Symbol, is_form, read_program

from .running import save

SYNONYMS = {"λ": "lambda", "letrec*": "letrec"}


def broken_round_trip(program):
    with tempfile.TemporaryDirectory() as folder:
        main = Path(folder, *save(folder, [program]))

        def ask(text, *options):
            main.write_text(text, encoding="utf-8")
            return l5c("-x", program.dialect, *options, main)
        text = main.read_text(encoding="utf-8")
        printed = ask(text, "--dump=ast").stdout
        if ask(printed, "--dump=ast").stdout != printed or by_value(read_program(printed)) != by_value(
                read_program(text)):
            return "printing it and parsing it again gives another tree"
        annotated = ask(text, "--annotate")
        strictness = [] if annotated.stderr or len(program.files) > 1 else ["-Werror=missing-annotations"]
        before, after = ask(text, "--type"), ask(annotated.stdout, "--type", *strictness)
    if not same_type(before.stdout, after.stdout):
        return f"annotated, its type {before.stdout!r} becomes {after.stdout!r} {after.stderr[:600]}"
    return None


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
    return form.value() if hasattr(form, "value") else (type(form), SYNONYMS.get(form, form))


def same_type(a, b):
    def canonical(text):
        names = {}
        words = text.replace("(", " ( ").replace(")", " ) ").split()
        return [names.setdefault(word, len(names)) if word.startswith("T") else word for word in words]
    return canonical(a) == canonical(b)
