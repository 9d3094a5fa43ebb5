"""The evaluator's modules, and the parameters of untyped Scheme."""
from typing import NamedTuple

from l5syntax import Symbol, is_form, without_result

from .generator import MAIN
from .oracle import ANY_COUNT, VOID, Confusion, Failure, Procedure, Undecided, Variant, items, linked, name_in
from .state_oracle import StateMachine, foreign

# These take other counts of operands than the evaluator knows.
OVERLOADED = "make-vector substring error atan read-line end-of-input?".split()
OVERLOADED_IF_UNTYPED = "void log member for-each append-map andmap ormap foldl foldr string=? string<?".split()
SOURCES_OF_UNIONS = {"union", "assoc", "member", "findf", "is?"}


class Expected(NamedTuple):
    status: int
    output: str
    result: str = ""  # the line that follows, unless the program is run as a module
    steps: int = 0
    is_confused: bool = False  # untyped code used a value as another kind; l5c may find that out later than this


class Imports(dict):
    """Maps each name to the variables of its module, so that an assignment there is seen."""

    def __getitem__(self, name):
        return super().__getitem__(name)[name]


def has_unions(form):
    return any(map(has_unions, form)) if isinstance(form, list) else form in SOURCES_OF_UNIONS


def names_meant(listed, forms):
    """A type brings its variants, their tests and their accessors."""
    variants = [variant for form in forms if is_form(form, "define-type") and name_in(form[1]) in listed
                for variant in form[2:]]
    return {*listed} | {word for name, *fields in variants
                        for word in (name, f"make-{name}", f"{name}?", *(f"{name}-{field[0]}" for field in fields))}


class ProgramMachine(StateMachine):
    def __init__(self, fuel, files, dialect):
        super().__init__(fuel, dialect != "l5" or has_unions(list(files.values())))
        self.sources, self.modules, self.is_untyped = files, {}, dialect == "scheme"
        self.library = self.primitives()
        for name in OVERLOADED + OVERLOADED_IF_UNTYPED * self.is_untyped:
            self.library[name].is_overloaded = True
        self.library["map"] = Procedure(ANY_COUNT[2:], self.map) if self.is_untyped else self.library["map"]

    def map(self, procedure, *lists):
        columns = list(map(items, lists))
        if len(set(map(len, columns))) > 1:
            raise Undecided()
        return linked([self.call(procedure, row) for row in zip(*columns)])

    def procedure(self, parameters, body, scope):
        if not self.is_untyped:
            return super().procedure(parameters, body, scope)
        parameters = [".", parameters] if isinstance(parameters, Symbol) else parameters
        fixed, rest = (parameters[:-2], parameters[-1]) if parameters[-2:-1] == ["."] else (parameters, None)
        required = sum(isinstance(parameter, Symbol) or len(parameter) != 2 for parameter in fixed)

        def code(*values):
            inner = (dict(zip(map(name_in, fixed), values)), scope)
            for name, default in fixed[len(values):]:
                inner = ({name: self.evaluate(default, inner)}, inner)
            return self.body(without_result(body), ({rest and name_in(rest): linked(values[len(fixed):])}, inner))
        return Procedure(ANY_COUNT[required:None if rest else len(fixed) + 1], code)

    def declare_variant(self, owner, name, fields, variables):
        super().declare_variant(owner, name, fields, variables)
        if self.is_untyped:
            variables[f"{name}?"] = Procedure(
                1, lambda value: isinstance(value, Variant) and value.owner is owner and value.name == name)

    def with_handlers(self, clauses, body, scope):
        try:
            return super().with_handlers(clauses, body, scope)
        except Confusion as confusion:
            raise Undecided() if self.is_untyped else confusion

    def imported(self, spec):
        path = spec[1] if isinstance(spec, list) else spec
        if path not in self.modules:
            self.run(path)
        forms, variables = self.sources[path], self.modules[path]
        offers = [name for form in forms if is_form(form, "provide") for name in form[1:]]
        names = set(variables) if ["all-defined-out"] in offers else names_meant(offers, forms) & set(variables)
        if isinstance(spec, list):
            names = names & names_meant(spec[2:], forms) if spec[0] == "only-in" else names - set(spec[2:])
        return dict.fromkeys(names, variables)

    def run(self, path):
        forms, imports = self.sources[path], Imports()
        for spec in [spec for form in forms if is_form(form, "require") for spec in form[1:]]:
            imports.update(self.imported(spec))
        self.modules[path] = {form[1]: foreign(form[2]) for form in forms if is_form(form, "define-foreign")}
        return self.body(forms, (imports, (self.library, None)), self.modules[path])


def evaluate_program(files, dialect="l5", fuel=200000):
    """Raises Undecided, or in a typed dialect Confusion."""
    machine = ProgramMachine(fuel, files, dialect)
    try:
        value = machine.run(MAIN)
        return Expected(0, "".join(machine.output), "" if value is VOID else machine.text(value, True) + "\n",
                        fuel - machine.fuel)
    except Failure:
        return Expected(70, "".join(machine.output))
    except Confusion:
        if not machine.is_untyped:
            raise
        return Expected(70, "".join(machine.output), is_confused=True)
    except RecursionError as error:
        raise Undecided() from error
