"""The generator's types. Each is a tuple: (name, argument...), ("->", result, parameter...) or ("var", name)."""
from dataclasses import dataclass, replace

from l5syntax import Symbol, read_program

NUMBER, BOOLEAN, STRING, SYMBOL, VOID, LITERAL = (
    (name,) for name in ("number", "boolean", "string", "symbol", "void", "literal"))
ANY, CHAR, FALSE = ("any",), ("char",), ("#f",)


def procedure(parameters, result):
    return ("->", result, *parameters)


def variables_in(type):
    return {type[1]} if type[0] == "var" else set().union(*map(variables_in, type[1:]))


def mentions(type, name):
    return type[0] == name or (type[0] != "var" and any(mentions(part, name) for part in type[1:]))


def substitute(type, solution):
    if type[0] == "var":
        return solution.get(type[1], type)
    return (type[0], *(substitute(part, solution) for part in type[1:]))


def match(pattern, type, generic, solution):
    """Solves the generic variables of `pattern` to make it `type`, if that can be done."""
    if pattern[0] == "var":
        return solution.setdefault(pattern[1], type) == type if pattern[1] in generic else pattern == type
    return pattern[0] == type[0] and len(pattern) == len(type) and all(
        match(a, b, generic, solution) for a, b in zip(pattern[1:], type[1:]))


def written(type):
    if type == FALSE:
        return False
    if type[0] == "->":
        parameters = [word for part in type[2:] for word in (Symbol("*"), written(part))][1:]
        return (parameters or [Symbol("Empty")]) + [Symbol("->"), written(type[1])]
    if type[0] == "var" or len(type) == 1:
        return Symbol(type[-1])
    return [Symbol(type[0]), *map(written, type[1:])]


def read_type(form):
    if isinstance(form, Symbol):
        return ("var", str(form)) if form.startswith("T") else (str(form),)
    if "->" in form:
        return procedure([read_type(part) for part in form[:-2:2] if part != "Empty"], read_type(form[-1]))
    return (str(form[0]), *map(read_type, form[1:]))


@dataclass(frozen=True)
class Entry:
    type: tuple
    generic: frozenset = frozenset()
    is_assignable: bool = False


@dataclass(frozen=True)
class Scope:
    entries: dict
    rigid: tuple = ()  # type variables of which a value is at hand
    nameable: frozenset = frozenset()  # those of them that an annotation has introduced

    def with_entries(self, more):
        return replace(self, entries={**self.entries, **more})


SIGNATURES = {
    "+ - * / + - * quotient remainder modulo min max expt": "(number * number -> number)",
    "abs floor ceiling sqrt exp log sin cos atan": "(number -> number)",
    "< > = <= >=": "(number * number -> boolean)", "not": "(boolean -> boolean)",
    "and or": "(boolean * boolean -> boolean)", "eq? equal?": "(Ta * Ta -> boolean)",
    "number? boolean? string? symbol? pair? list? null?": "(Ta -> boolean)",
    "cons": "(Ta * Tb -> (Pair Ta Tb))", "length": "((list Ta) -> number)",
    "append": "((list Ta) * (list Ta) -> (list Ta))", "reverse": "((list Ta) -> (list Ta))",
    "map": "((Ta -> Tb) * (list Ta) -> (list Tb))", "filter": "((Ta -> boolean) * (list Ta) -> (list Ta))",
    "for-each": "((Ta -> Tb) * (list Ta) -> void)", "foldl foldr": "((Ta * Tb -> Tb) * Tb * (list Ta) -> Tb)",
    "vector-length": "((vector Ta) -> number)", "list->vector": "((list Ta) -> (vector Ta))",
    "vector->list": "((vector Ta) -> (list Ta))", "string=? string<?": "(string * string -> boolean)",
    "string-append": "(string * string -> string)", "string-length string->number": "(string -> number)",
    "number->string": "(number -> string)", "symbol->string": "(symbol -> string)",
    "string->symbol": "(string -> symbol)", "display": "(Ta -> void)", "newline void": "(Empty -> void)"}


def entries_of(signatures):
    return {name: Entry(type, frozenset(variables_in(type)))
            for names, text in signatures.items()
            for type in [read_type(read_program(text)[0])] for name in names.split()}


PRIMITIVES = entries_of(SIGNATURES)
