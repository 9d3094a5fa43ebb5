"""L5 text to and from Python values: lists, Symbol, String, Number and bool."""
import re
from typing import Any

Form = Any

TOKEN = re.compile(r'''\s+|;[^\r\n]*|(#\||#;|[()\[\]']|"(?:\\.|[^"\\])*"|[^\s()\[\]'";]+)''', re.S)
NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$|0[xX][0-9a-fA-F]+$|0[oO][0-7]+$|0[bB][01]+$")
ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "f": "\f", "b": "\b"}
BOOLEANS = {"#t": True, "#true": True, "#f": False, "#false": False}
MARKS = {"quote": "'", "quasiquote": "`", "unquote-splicing": ",@", "unquote": ","}


class Symbol(str):
    pass


class String(str):
    pass


class Number(str):
    """A numeric literal, kept as written."""

    def value(self) -> float:
        return float(int(self, 0)) if re.match(r"0[xXoObB]", self) else float(self)


def tokens(text: str) -> list[str]:
    found, position = [], 0
    while position < len(text):
        match = TOKEN.match(text, position)
        if not match:
            raise SyntaxError(f"unreadable text at offset {position}")
        position = match.end()
        if match[1] == "#|":
            depth = 1
            while depth:
                mark = re.compile(r"#\||\|#").search(text, position)
                if not mark:
                    raise SyntaxError("unterminated comment")
                depth += 1 if mark[0] == "#|" else -1
                position = mark.end()
        elif match[1]:
            found.append(match[1])
    return found


def unescape(escape: re.Match[str]) -> str:
    return ESCAPES.get(escape[1], escape[1])


def datum(rest: list[str]) -> Form:
    if not rest or rest[-1] in (")", "]"):
        raise SyntaxError("expected an expression")
    token = rest.pop()
    if token in ("(", "["):
        return sequence(rest, ")" if token == "(" else "]")
    for name, mark in MARKS.items():
        if token.startswith(mark):
            rest += [token[len(mark):]] if token != mark else []
            return [Symbol(name), datum(rest)]
    if token[0] == '"':
        return String(re.sub(r"\\(.)", unescape, token[1:-1], flags=re.S))
    if token in BOOLEANS:
        return BOOLEANS[token]
    return Number(token) if NUMBER.match(token) else Symbol(token)


def sequence(rest: list[str], closer: str | None) -> list[Form]:
    items = []
    while (rest[-1] if rest else None) != closer:
        if rest and rest[-1] == "#;":
            rest.pop()
            datum(rest)
        else:
            items.append(datum(rest))
    if closer:
        rest.pop()
    return items


def is_form(form: Form, head: str) -> bool:
    return isinstance(form, list) and bool(form) and isinstance(form[0], Symbol) and form[0] == head


def read_program(text: str) -> list[Form]:
    forms = sequence(tokens(re.sub(r"\A#!.*", "", text))[::-1], None)
    return list(forms[0][1:]) if len(forms) == 1 and is_form(forms[0], "L5") else forms


def defines_variable(form: list[Form]) -> bool:
    return isinstance(form[1], Symbol) or form[1][1:2] == [":"]


def defines_procedure(form: Form) -> bool:
    return is_form(form, "define") and (not defines_variable(form) or is_form(form[2], "lambda")
                                        or is_form(form[2], "λ"))


def without_result(rest: list[Form]) -> list[Form]:
    """The body of a procedure, from all that follows its parameters."""
    return rest[2:] if rest[0] == ":" and isinstance(rest[0], Symbol) else rest


def is_marked(form: Form) -> bool:
    return isinstance(form, list) and len(form) == 2 and isinstance(form[0], Symbol) and form[0] in MARKS


def write_flat(form: Form) -> str:
    if isinstance(form, list):
        return MARKS[form[0]] + write_flat(form[1]) if is_marked(form) else f"({' '.join(map(write_flat, form))})"
    if isinstance(form, String):
        return '"' + form.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
    return "#t" if form is True else "#f" if form is False else str(form)


def write(form: Form, column: int = 0) -> str:
    """Indents as Scheme editors do: a body by two columns, and operands under the first."""
    flat = write_flat(form)
    if column + len(flat) <= 80 or not isinstance(form, list) or len(form) < 2 or is_marked(form):
        return flat
    if isinstance(form[0], list):
        return "(" + f"\n{' ' * (column + 1)}".join(write(part, column + 1) for part in form) + ")"
    heading = 2
    if form[0] in ("define", "lambda") and form[2:3] == [":"]:
        heading = 4
    elif form[0] == "type-case" or (form[0] == "let" and isinstance(form[1], Symbol)):
        heading = 3
    has_body = form[0] in ("define", "lambda", "let", "let*", "letrec", "when", "unless", "type-case", "define-type")
    text = "(" + write_flat(form[0])
    indent = column + (2 if has_body else len(text) + 1)
    for part in form[1:heading]:
        text += " " + write(part, len((" " * column + text).rpartition("\n")[2]) + 1)
    return text + "".join(f"\n{' ' * indent}{write(part, indent)}" for part in form[heading:]) + ")"


def write_program(forms: list[Form]) -> str:
    return "".join(write(form) + "\n" for form in forms)
