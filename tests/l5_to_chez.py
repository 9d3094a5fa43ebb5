#!/usr/bin/env python3
"""Prints a well-typed L5 program as a Chez Scheme program: l5_to_chez.py [--doubles] FILE

Without --doubles, numbers stay as written, so Chez uses fixnums where it can: the peer for
benchmarks. With --doubles, every number is a double and operands are evaluated left to right,
as in L5: a second opinion on a program's output. Run it with `chezscheme --program`.
"""
import sys
from pathlib import Path

from l5syntax import (Form, Number, String, Symbol, defines_procedure, defines_variable, is_form, read_program,
                      without_result)

DOUBLES = "--doubles" in sys.argv
SUPPORT = Path(__file__).resolve().with_name("chez")


def parenthesized(*parts: str) -> str:
    return "(" + " ".join(parts) + ")"


def name(symbol: str) -> str:
    """Every L5 name gets a prefix, so that none collides with Chez's own."""
    return f"|l5:{symbol}|"


def declared(declaration: Form) -> str:
    return name(declaration if isinstance(declaration, Symbol) else declaration[0])


def quoted(datum: Form) -> str:
    if isinstance(datum, bool):
        return "#t" if datum else "#f"
    if isinstance(datum, Number):
        value = datum.value()
        as_written = value.is_integer() and "." not in datum and not DOUBLES
        return str(int(value)) if as_written else repr(value).replace("inf", "+inf.0")
    if isinstance(datum, String):
        return '"' + "".join(f"\\x{ord(c):x};" for c in datum) + '"'
    if isinstance(datum, Symbol):
        return datum if datum == "." else f"|{datum}|"
    return parenthesized(*map(quoted, datum))


def body(forms: list[Form]) -> str:
    """Procedures are ready first, as in L5; dummy definitions keep the other forms in order."""
    forms = sorted(forms, key=lambda form: not defines_procedure(form))
    last_definition = max((i for i, form in enumerate(forms) if is_form(form, "define")), default=-1)
    steps = []
    for i, form in enumerate(forms):
        needs_dummy = i < last_definition and not is_form(form, "define")
        steps.append(f"(define step{i} {expression(form)})" if needs_dummy else expression(form))
    return " ".join(steps)


def procedure(parameters: list[Form], rest: list[Form]) -> str:
    return f"(lambda ({' '.join(map(declared, parameters))}) {body(without_result(rest))})"


def bindings(pairs: list[Form]) -> str:
    return parenthesized(*(f"({declared(variable)} {expression(value)})" for variable, value in pairs))


def call(parts: list[str]) -> str:
    """Chez evaluates operands in any order, unless each is bound in turn."""
    if not DOUBLES:
        return parenthesized(*parts)
    temporaries = [f"t{i}" for i in range(len(parts))]
    steps = map(parenthesized, temporaries, parts)
    return parenthesized("let*", parenthesized(*steps), parenthesized(*temporaries))


def let(pairs: list[Form], rest: list[Form], loop: Symbol | None = None) -> str:
    operator = procedure([variable for variable, _ in pairs], rest)
    if loop is not None:
        operator = f"(letrec (({name(loop)} {operator})) {name(loop)})"
    return call([operator] + [expression(value) for _, value in pairs])


def cond_clause(clause: list[Form]) -> str:
    test = "else" if clause[0] == "else" else expression(clause[0])
    return f"({test} (let () {body(clause[1:])}))"


def variant(tag: Symbol, fields: list[Form]) -> str:
    """A record type, and L5's names for its constructor, test and accessors."""
    make, test = f"|new:{tag}|", f"|is:{tag}|"
    accessors = [f"|field{i}:{tag}|" for i in range(len(fields))]
    slots = " ".join(f"(immutable f{i} {accessor})" for i, accessor in enumerate(accessors))
    forms = [f"(define-record-type (|record:{tag}| {make} {test}) (nongenerative) (sealed #t) (fields {slots}))"]
    if not fields:
        forms.append(f"(define |only:{tag}| ({make}))")
        make = f"(lambda () |only:{tag}|)"
    meanings = {str(tag): make, f"make-{tag}": name(tag), f"{tag}?": test}
    meanings |= {f"{tag}-{field[0]}": accessor for field, accessor in zip(fields, accessors)}
    return " ".join(forms + [f"(define {name(word)} {meaning})" for word, meaning in meanings.items()])


def type_case(subject: Form, clauses: list[Form]) -> str:
    arms = []
    for clause in clauses:
        if clause[0] == "else":
            arms.append(f"(else (let () {body(clause[1:])}))")
            continue
        fields = " ".join(f"({name(v)} (|field{i}:{clause[0]}| subject))" for i, v in enumerate(clause[1]) if v != "_")
        test = "else" if clause is clauses[-1] else f"(|is:{clause[0]}| subject)"
        arms.append(f"({test} (let ({fields}) {body(clause[2:])}))")
    return f"(let ((subject {expression(subject)})) (cond {' '.join(arms)}))"


def expression(form: Form) -> str:
    if isinstance(form, Symbol):
        return name(form)
    if not isinstance(form, list):
        return quoted(form)
    head, *rest = form
    match head if isinstance(head, Symbol) else None:
        case "quote":
            return "'" + quoted(rest[0])
        case "lambda":
            return procedure(rest[0], rest[1:])
        case "define" if defines_variable(form):
            return f"(define {declared(rest[0])} {expression(rest[1])})"
        case "define":
            return f"(define {name(rest[0][0])} {procedure(rest[0][1:], rest[1:])})"
        case "define-type":
            return "".join(variant(tag, fields) for tag, *fields in rest[1:])
        case "type-case":
            return type_case(rest[1], rest[2:])
        case "let" if isinstance(rest[0], Symbol):
            return let(rest[1], rest[2:], loop=rest[0])
        case "let":
            return let(rest[0], rest[1:])
        case "let*" | "letrec":
            return f"({head.rstrip('*')}* {bindings(rest[0])} {body(rest[1:])})"
        case "cond":
            return parenthesized("cond", *map(cond_clause, rest))
        case "begin":
            return f"(let () {body(rest)})"
        case "when" | "unless":
            return f"({head} {expression(rest[0])} (let () {body(rest[1:])}))"
        case "if" | "set!" | "and" | "or":
            return parenthesized(head, *map(expression, rest))
    return call([expression(part) for part in form])


def main() -> None:
    sys.setrecursionlimit(100000)
    forms = read_program(Path(sys.argv[-1]).read_text(encoding="utf-8"))
    types = [form for form in forms if is_form(form, "define-type")]
    rest = [form for form in forms if not is_form(form, "define-type")]
    if not rest or is_form(rest[-1], "define"):
        rest.append([Symbol("void")])
    print("#!chezscheme\n(import (chezscheme))")
    print(f"(define doubles? {quoted(DOUBLES)})")
    print((SUPPORT / "prelude.ss").read_text(encoding="utf-8"))
    print((SUPPORT / "doubles.ss").read_text(encoding="utf-8") if DOUBLES
          else "(same quotient remainder modulo sqrt expt log)")
    print(f"(show-result (let () {''.join(map(expression, types))}\n(let () {body(rest)})))")


if __name__ == "__main__":
    main()
