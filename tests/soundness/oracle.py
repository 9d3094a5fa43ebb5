"""An evaluator that shares nothing with l5c. It ignores annotations and checks every value as it is used."""
import ctypes
import ctypes.util
import functools
import math
from decimal import Decimal

from l5syntax import (NUMBER, Number, String, Symbol, defines_procedure, defines_variable, is_form, read_program,
                      without_result)

LIBM = ctypes.CDLL(ctypes.util.find_library("m"))
NIL, VOID, UNSET = object(), object(), object()
ANY_COUNT = range(10 ** 6)


class Failure(Exception):
    """A run-time error that the language allows."""


class Confusion(Exception):
    """A value of the wrong type, which the checker should have made impossible."""


class Undecided(Exception):
    """The run is too long, or does something whose result the evaluator does not know."""


class Char(str):
    pass


class Pair:
    def __init__(self, car, cdr):
        self.car, self.cdr = car, cdr


class Variant:
    def __init__(self, owner, name, fields):
        self.owner, self.name, self.fields = owner, name, fields


class Procedure:
    def __init__(self, arity, code):
        self.counts = arity if isinstance(arity, range) else range(arity, arity + 1)
        self.code, self.is_overloaded = code, False


def procedures(table):
    return {name: Procedure(code.__code__.co_argcount, code) for name, code in table.items()}


def expect(value, kind):
    if type(value) is not kind:
        raise Confusion(f"{value!r} is not a {kind.__name__}")
    return value


@functools.cache
def libm(name, arity):
    function = getattr(LIBM, name)
    function.restype, function.argtypes = ctypes.c_double, [ctypes.c_double] * arity
    return function


def number_text(x):
    if math.isnan(x) or x == 0:
        return "NaN" if math.isnan(x) else "0"
    if x < 0 or math.isinf(x):
        return "-" + number_text(-x) if x < 0 else "Infinity"
    _, digits, exponent = Decimal(repr(x)).as_tuple()
    point = len(digits) + exponent
    digits = "".join(map(str, digits)).rstrip("0")
    if 0 < point <= 21:
        return digits.ljust(point, "0") if len(digits) <= point else f"{digits[:point]}.{digits[point:]}"
    if -6 < point <= 0:
        return "0." + "0" * -point + digits
    return f"{digits[0]}{'.' * (len(digits) > 1)}{digits[1:]}e{point - 1:+d}"


def divide(a, b):
    return a / b if b != 0 else a * math.copysign(math.inf, b)


def read_number(text):
    is_number = NUMBER.fullmatch(text) or text in ("Infinity", "+Infinity", "-Infinity")
    return Number(text).value() if is_number else math.nan


def remainder(a, b):
    return libm("fmod", 2)(a, b)


def modulo(a, b):
    rest = remainder(a, b)
    if rest == 0:
        return math.copysign(0.0, b)
    return rest + b if (rest < 0) != (b < 0) else rest


def items(value):
    found = []
    while value is not NIL:
        found.append(expect(value, Pair).car)
        value = value.cdr
    return found


def linked(values, rest=NIL):
    for value in reversed(values):
        rest = Pair(value, rest)
    return rest


def is_list(value):
    while isinstance(value, Pair):
        value = value.cdr
    return value is NIL


def is_eq(a, b):
    if type(a) in (float, bool, str, Symbol, Char):
        return type(a) is type(b) and a == b
    return a is b and not isinstance(a, Procedure)


def parts(value):
    if isinstance(value, Pair):
        return "", [value.car, value.cdr]
    if isinstance(value, Variant):
        return value.name, value.fields
    return (len(value), value) if isinstance(value, list) else None


def whole(number, least, most):
    if not (least <= expect(number, float) <= most and number == int(number)):
        raise Failure()
    return int(number)


def fail(message):
    raise Failure(expect(message, str))


def checked_pair(value):
    if value is NIL:
        raise Failure()
    return expect(value, Pair)


def is_character(form):
    return isinstance(form, Symbol) and form.startswith("#\\")


def datum_value(datum):
    if isinstance(datum, list):
        if len(datum) > 2 and datum[-2] == "." and isinstance(datum[-2], Symbol):
            return linked([datum_value(item) for item in datum[:-2]], datum_value(datum[-1]))
        return linked([datum_value(item) for item in datum])
    if isinstance(datum, Symbol) and datum.startswith("#("):
        return [datum_value(item) for item in read_program(datum[1:])[0]]
    if is_character(datum):
        return Char(chr(int(datum[3:], 16)) if len(datum) > 3 else datum[2])
    return datum.value() if isinstance(datum, Number) else str(datum) if isinstance(datum, String) else datum


def name_in(declaration):
    return declaration if isinstance(declaration, Symbol) else declaration[0]


class Machine:
    def __init__(self, fuel):
        self.fuel, self.output, self.quotations = fuel, [], {}

    def spend(self, amount):
        self.fuel -= amount
        if self.fuel < 0:
            raise Undecided()

    def is_true(self, value):
        return expect(value, bool)

    def sized(self, sequence):
        self.spend(len(sequence))
        return sequence

    def text(self, value, as_result=False):
        self.spend(3)
        if isinstance(value, Pair):
            shown = []
            while isinstance(value, Pair):
                shown.append(self.text(value.car, as_result))
                value = value.cdr
            return "(" + " ".join(shown + ([] if value is NIL else [".", self.text(value, as_result)])) + ")"
        if isinstance(value, Variant):
            return "(" + " ".join([value.name] + [self.text(field, as_result) for field in value.fields]) + ")"
        if isinstance(value, list):
            return "#(" + " ".join(self.text(item, as_result) for item in value) + ")"
        if isinstance(value, (bool, float)):
            return number_text(value) if isinstance(value, float) else "#t" if value else "#f"
        if isinstance(value, str):
            return f'"{value}"' if as_result and not isinstance(value, Symbol) else str(value)
        return "#void" if value is VOID else "#<procedure>" if value is not NIL else "'()" if as_result else "()"

    def is_equal(self, a, b):
        self.spend(1)
        if parts(a) is None or parts(b) is None:
            return is_eq(a, b)
        return parts(a)[0] == parts(b)[0] and all(map(self.is_equal, parts(a)[1], parts(b)[1]))

    def put(self, text):
        self.output.append(text)
        return VOID

    def fold(self, procedure, total, values):
        for value in values:
            total = self.call(procedure, [value, total])
        return total

    def primitives(self):
        def typed(kind, code, arity):
            return Procedure(arity, lambda *operands: code(*(expect(operand, kind) for operand in operands)))

        def store(vector, index, value):
            vector[whole(index, 0, len(expect(vector, list)) - 1)] = value
            return VOID

        def each(procedure, values):
            return [self.call(procedure, [value]) for value in items(values)]

        numeric = {
            "+": lambda a, b: a + b, "-": lambda a, b: a - b, "*": lambda a, b: a * b, "/": divide,
            "<": lambda a, b: a < b, ">": lambda a, b: a > b, "=": lambda a, b: a == b, "<=": lambda a, b: a <= b,
            ">=": lambda a, b: a >= b, "quotient": lambda a, b: libm("trunc", 1)(divide(a, b)),
            "remainder": remainder, "modulo": modulo, "expt": libm("pow", 2),
            "min": lambda a, b: a if a != a or a < b else b, "max": lambda a, b: a if a != a or a > b else b}
        table = {name: typed(float, code, 2) for name, code in numeric.items()}
        for name in "abs floor ceiling sqrt exp log sin cos atan".split():
            table[name] = typed(float, libm({"abs": "fabs", "ceiling": "ceil"}.get(name, name), 1), 1)
        for name, kind in {"number?": float, "boolean?": bool, "string?": str, "symbol?": Symbol,
                           "pair?": Pair}.items():
            table[name] = Procedure(1, lambda value, kind=kind: type(value) is kind)
        untyped = {
            "eq?": is_eq, "equal?": lambda a, b: self.is_equal(a, b), "list?": is_list, "null?": lambda a: a is NIL,
            "cons": lambda a, b: Pair(a, b), "car": lambda a: checked_pair(a).car, "cdr": lambda a: checked_pair(a).cdr,
            "length": lambda a: float(len(self.sized(items(a)))), "reverse": lambda a: linked(items(a)[::-1]),
            "append": lambda a, b: linked(self.sized(items(a) + items(b))[:len(items(a))], b),
            "map": lambda f, a: linked(each(f, a)), "for-each": lambda f, a: [each(f, a), VOID][1],
            "filter": lambda f, a: linked([x for x, kept in zip(items(a), each(f, a)) if expect(kept, bool)]),
            "foldl": lambda f, z, a: self.fold(f, z, items(a)), "foldr": lambda f, z,
            a: self.fold(f, z, items(a)[::-1]),
            "make-vector": lambda n, x: [self.spend(whole(n, 0, math.inf) if n != math.inf else 1e99), [x] * int(n)][1],
            "vector-ref": lambda v, i: v[whole(i, 0, len(expect(v, list)) - 1)], "vector-set!": store,
            "vector-length": lambda v: float(len(expect(v, list))), "list->vector": items,
            "vector->list": lambda v: linked(self.sized(expect(v, list))), "error": fail, "void": lambda: VOID,
            "substring": lambda s, a, b: s[whole(a, 0, expect(b, float)):whole(b, 0, len(expect(s, str)))],
            "display": lambda a: self.put(self.sized(self.text(a))), "newline": lambda: self.put("\n")}
        return table | procedures(untyped) | {
            "not": Procedure(1, lambda a: not self.is_true(a)), "and": typed(bool, lambda a, b: a and b, 2),
            "or": typed(bool, lambda a, b: a or b, 2), "list": Procedure(ANY_COUNT, lambda *values: linked(values)),
            "string=?": typed(str, lambda a, b: a == b, 2), "string<?": typed(str, lambda a, b: a < b, 2),
            "string-append": typed(str, lambda a, b: self.sized(a + b), 2),
            "string-length": typed(str, lambda s: float(len(s)), 1), "number->string": typed(float, number_text, 1),
            "string->number": typed(str, read_number, 1),
            "symbol->string": typed(Symbol, str, 1), "string->symbol": typed(str, Symbol, 1)}

    def call(self, procedure, operands):
        if len(operands) not in expect(procedure, Procedure).counts:
            raise Undecided() if procedure.is_overloaded else Confusion("the wrong number of operands")
        return procedure.code(*operands)

    def procedure(self, parameters, body, scope):
        names = [name_in(parameter) for parameter in parameters]
        return Procedure(len(names), lambda *values: self.body(without_result(body), (dict(zip(names, values)), scope)))

    def declare_variant(self, owner, name, fields, variables):
        def own(value):
            if expect(value, Variant).owner is not owner:
                raise Confusion("a variant of another type")
            return value

        def field(value, index):
            if own(value).name != name:
                raise Failure()
            return value.fields[index]

        only = Variant(owner, name, [])
        variables[name] = variables[f"make-{name}"] = Procedure(
            len(fields), lambda *values: Variant(owner, name, list(values)) if values else only)
        variables[f"{name}?"] = Procedure(1, lambda value: own(value).name == name)
        for index, declaration in enumerate(fields):
            variables[f"{name}-{declaration[0]}"] = Procedure(1, lambda value, index=index: field(value, index))

    def body(self, forms, outer, variables=None):
        variables = {} if variables is None else variables
        scope, value = (variables, outer), VOID
        for form in forms:
            if is_form(form, "define-type"):
                for name, *fields in form[2:]:
                    self.declare_variant(form, name, fields, variables)
            elif defines_procedure(form):
                parameters, *body = form[2][1:] if defines_variable(form) else [form[1][1:], *form[2:]]
                variables[name_in(form[1])] = self.procedure(parameters, body, scope)
            elif is_form(form, "define"):
                variables[name_in(form[1])] = UNSET
        for form in forms:
            is_definition = is_form(form, "define") or is_form(form, "define-type")
            if is_form(form, "define") and not defines_procedure(form):
                variables[name_in(form[1])] = self.evaluate(form[2], scope)
            value = VOID if is_definition else self.evaluate(form, scope)
        return value

    @staticmethod
    def home(name, scope):
        while name not in scope[0]:
            scope = scope[1]
            if scope is None:
                raise Undecided()
        if scope[0][name] is UNSET:
            raise Failure()
        return scope[0]

    def let(self, form, scope):
        loop, bindings, *body = form[1:] if isinstance(form[1], Symbol) else [None, *form[1:]]
        values = [self.evaluate(value, scope) for _, value in bindings]
        scope = ({}, scope)
        scope[0][loop] = self.procedure([declaration for declaration, _ in bindings], body, scope)
        return self.call(scope[0][loop], values)

    def type_case(self, form, scope):
        subject = expect(self.evaluate(form[2], scope), Variant)
        for clause in form[3:]:
            if clause[0] == "else":
                return self.body(clause[1:], scope)
            if clause[0] == subject.name:
                return self.call(self.procedure(clause[1], clause[2:], scope), subject.fields)
        raise Confusion("no clause is for this variant")

    def evaluate(self, form, scope):
        self.spend(1)
        if not isinstance(form, list):
            is_name = isinstance(form, Symbol) and form[0] != "#"
            return self.home(form, scope)[form] if is_name else datum_value(form)

        def holds(test):
            return self.is_true(self.evaluate(test, scope))

        match form[0] if isinstance(form[0], Symbol) else None:
            case "quote":
                return self.quotations.setdefault(id(form), datum_value(form[1]))
            case "lambda" | "λ":
                return self.procedure(form[1], form[2:], scope)
            case "if":
                return self.evaluate(form[2] if holds(form[1]) else form[3], scope)
            case "and" | "or":
                value = form[0] == "and"
                for operand in form[1:]:
                    value = self.evaluate(operand, scope)
                    if self.is_true(value) != (form[0] == "and"):
                        break
                return value
            case "set!":
                value = self.evaluate(form[2], scope)
                self.home(form[1], scope)[form[1]] = value
                return VOID
            case "let":
                return self.let(form, scope)
            case "let*":
                for declaration, value in form[1]:
                    scope = ({name_in(declaration): self.evaluate(value, scope)}, scope)
                return self.body(form[2:], scope)
            case "letrec" | "letrec*":
                return self.body([[Symbol("define"), *pair] for pair in form[1]] + [[Symbol("begin"), *form[2:]]],
                                 scope)
            case "begin":
                return self.body(form[1:], scope)
            case "when" | "unless":
                return self.body(form[2:], scope) if holds(form[1]) == (form[0] == "when") else VOID
            case "type-case":
                return self.type_case(form, scope)
        procedure, *operands = [self.evaluate(part, scope) for part in form]
        return self.call(procedure, operands)
