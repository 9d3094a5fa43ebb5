"""The rest of the evaluator: tests that are not booleans, handlers, derived forms and the library."""
import functools
import operator

from l5syntax import Symbol, is_form

from .oracle import (ANY_COUNT, NIL, VOID, Char, Confusion, Failure, Machine, Pair, Procedure, Undecided, Variant,
                     datum_value, expect, is_character, is_list, items, linked, name_in, procedures)


def message_of(failure):
    if not expect(failure, Failure).args:
        raise Undecided()  # only l5c knows the words of its own errors
    return failure.args[0]


class FullMachine(Machine):
    def __init__(self, fuel, tests_any_value):
        super().__init__(fuel)
        self.tests_any_value = tests_any_value

    def is_true(self, value):
        return value is not False if self.tests_any_value else super().is_true(value)

    def text(self, value, as_result=False):
        if isinstance(value, Failure):
            raise Undecided()
        return f"#\\{value}" if as_result and isinstance(value, Char) else super().text(value, as_result)

    def member(self, value, rest):
        while rest is not NIL and not self.is_equal(value, expect(rest, Pair).car):
            rest = rest.cdr
        return rest is not NIL and rest

    def primitives(self):
        table = super().primitives()

        def folded(code, unit):
            def call(*operands):
                first = [] if len(operands) > 1 else [operands[0] if unit is None and operands else unit]
                return functools.reduce(code, [*first, *operands])
            return Procedure(ANY_COUNT[unit is None:], call)

        def chained(code):
            return Procedure(ANY_COUNT[1:],
                             lambda *ns: all([code(a, b) for a, b in zip(ns, ns[1:] or ns)][:len(ns) - 1]))

        def passes(test, values):
            return (self.is_true(self.call(test, [value])) for value in items(values))

        def remove(value, values):
            rest = self.member(value, values)
            return linked(items(values)[:-len(items(rest))], rest.cdr) if rest else values

        units = {"+": -0.0, "-": -0.0, "*": 1.0, "/": 1.0, "min": None, "max": None, "string-append": "", "append": NIL}
        table |= {name: folded(table[name].code, unit) for name, unit in units.items()}
        table["-"].counts = table["/"].counts = ANY_COUNT[1:]
        table |= {name: chained(table[name].code) for name in "< <= = > >=".split()}
        table |= {name: Procedure(1, lambda value, kind=kind: type(value) is kind) for name, kind in {
            "char?": Char, "vector?": list, "procedure?": Procedure, "exn:fail?": Failure}.items()}
        table |= {name: Procedure(2, lambda a, b, code=code: code(expect(a, Char), expect(b, Char)))
                  for name, code in {"char=?": operator.eq, "char<?": operator.lt}.items()}
        library = {
            "add1": lambda n: expect(n, float) + 1, "sub1": lambda n: expect(n, float) - 1,
            "sqr": lambda n: expect(n, float) * n, "zero?": lambda n: expect(n, float) == 0,
            "positive?": lambda n: expect(n, float) > 0, "negative?": lambda n: expect(n, float) < 0,
            "char->integer": lambda c: float(ord(expect(c, Char))), "identity": lambda a: a, "remove": remove,
            "string->list": lambda s: linked([Char(c) for c in self.sized(expect(s, str))]),
            "list->string": lambda cs: "".join(str(expect(c, Char)) for c in items(cs)), "exn-message": message_of,
            "andmap": lambda f, a: all(passes(f, a)), "ormap": lambda f, a: any(passes(f, a)),
            "count": lambda f, a: float(sum(passes(f, a))), "member": lambda x, a: self.member(x, a),
            "append-map": lambda f, a: linked(self.sized([y for x in items(a) for y in items(self.call(f, [x]))])),
            "assoc": lambda x, a: next((p for p in items(a) if self.is_equal(x, table["car"].code(p))), False),
            "findf": lambda f, a: next((x for x in items(a) if self.is_true(self.call(f, [x]))), False),
            "displayln": lambda a: self.put(self.sized(self.text(a)) + "\n")}
        return table | procedures(library) | {
            "apply": Procedure(ANY_COUNT[2:], self.apply), "format": Procedure(ANY_COUNT[1:], self.format),
            "printf": Procedure(ANY_COUNT[1:], lambda *operands: self.put(self.format(*operands)))}

    def apply(self, *operands):
        return self.call(operands[0], [*operands[1:-1], *self.sized(items(operands[-1]))])

    def format(self, template, *values):
        pieces = expect(template, str).split("~a")
        if len(pieces) != len(values) + 1:
            raise Undecided()
        return self.sized(pieces[0] + "".join(self.text(value) + piece for value, piece in zip(values, pieces[1:])))

    def cond(self, clauses, scope):
        for test, *body in clauses:
            value = test == "else" or self.evaluate(test, scope)
            if self.is_true(value):
                if is_form(body, "=>"):
                    return self.call(self.evaluate(body[1], scope), [value])
                return self.body(body, scope) if body else value
        return VOID

    def do(self, bindings, ending, commands, scope):
        names = [name_in(binding[0]) for binding in bindings]
        inner = (dict(zip(names, [self.evaluate(binding[1], scope) for binding in bindings])), scope)
        while not self.is_true(self.evaluate(ending[0], inner)):
            self.body(commands, inner)
            steps = [binding[2] if len(binding) > 2 else name for name, binding in zip(names, bindings)]
            inner = (dict(zip(names, [self.evaluate(step, inner) for step in steps])), scope)
        return self.body(ending[1:], inner)

    def with_handlers(self, clauses, body, scope):
        handlers = [[self.evaluate(part, scope) for part in clause] for clause in clauses]
        try:
            return self.body(body, scope)
        except Failure as failure:
            for test, handler in handlers:
                if self.is_true(self.call(test, [failure])):
                    return self.call(handler, [failure])
            raise

    def quasiquote(self, form, scope):
        if is_form(form, "unquote"):
            return self.evaluate(form[1], scope)
        if not isinstance(form, list):
            return datum_value(form)
        return linked(self.sized([item for part in form for item in (
            items(self.evaluate(part[1], scope)) if is_form(part, "unquote-splicing")
            else [self.quasiquote(part, scope)])]))

    def fits(self, pattern, value, bound):
        def all_fit(values):
            return len(values) == len(pattern) - 1 and all(self.fits(*both, bound) for both in zip(pattern[1:], values))
        if isinstance(pattern, Symbol) and not is_character(pattern):
            bound[pattern] = value
            return True
        if not isinstance(pattern, list) or is_form(pattern, "quote"):
            return self.is_equal(datum_value(pattern[1] if isinstance(pattern, list) else pattern), value)
        if is_form(pattern, "cons"):
            return isinstance(value, Pair) and all_fit([value.car, value.cdr])
        if is_form(pattern, "list"):
            return is_list(value) and all_fit(items(value))
        return isinstance(value, Variant) and pattern[0] in (value.name, f"make-{value.name}") and all_fit(value.fields)

    def match(self, value, clauses, scope):
        for pattern, *body in clauses:
            inner = ({}, scope)
            guard, body = (body[1], body[2:]) if is_form(body, "#:when") else (True, body)
            if self.fits(pattern, value, inner[0]) and self.is_true(self.evaluate(guard, inner)):
                return self.body(body, inner)
        raise Confusion("no pattern is for this value")

    def evaluate(self, form, scope):
        match form if isinstance(form, list) and form and isinstance(form[0], Symbol) else None:
            case ["define-type-alias" | "define-foreign" | "require" | "provide", *_]:
                return VOID
            case ["if", test, consequent]:
                return self.cond([[test, consequent]], scope)
            case ["cond", *clauses]:
                return self.cond(clauses, scope)
            case ["case", subject, *clauses]:
                key = self.evaluate(subject, scope)
                return next((self.body(body, scope) for data, *body in clauses
                             if data == "else" or self.member(key, datum_value(data))), VOID)
            case ["do", bindings, ending, *commands]:
                return self.do(bindings, ending, commands, scope)
            case ["with-handlers", clauses, *body]:
                return self.with_handlers(clauses, body, scope)
            case ["match", subject, *clauses]:
                return self.match(self.evaluate(subject, scope), clauses, scope)
            case ["quasiquote", template]:
                return self.quasiquote(template, scope)
        return super().evaluate(form, scope)
