"""Makes a well-typed program from a seed, by choosing a type and then any expression that has it."""
import functools
import random
from dataclasses import replace

from l5syntax import Number, String, Symbol, defines_procedure, read_program

from .model import (BOOLEAN, LITERAL, NUMBER, PRIMITIVES, STRING, SYMBOL, VOID, Entry, Scope, match, mentions,
                    procedure, substitute, variables_in, written)

MAIN = "main.scm"  # which is typed or not as -x says
NUMBERS = "0 1 1 2 2 3 4 5 7 10 100 -1 -2 -7 -0 0.5 -2.25 1e3 65536 2147483647 4294967297 9007199254740991 1e21".split()
BUDGET = 80  # of expressions, and half as many to end the program; past it, each is as small as it can be
STRINGS = ["", "a", "12", "two words", "é", "שלום", "%s ??/ \\", "line\n"]


@functools.cache
def parsed(template):
    return read_program(template)[0]


def fill(template, **parts):
    """The template with each $name replaced by that part, and each @name by that list of parts."""
    def expand(form):
        if isinstance(form, list):
            return [[part for item in form for part in expand(item)]]
        if isinstance(form, Symbol) and form[0] in "$@":
            return parts[form[1:]] if form[0] == "@" else [parts[form[1:]]]
        return [form]
    return expand(parsed(template))[0]


class Generator:
    primitives, numbers = PRIMITIVES, NUMBERS

    def __init__(self, seed):
        self.random, self.seed, self.count = random.Random(seed), seed, 0
        self.data_types, self.budget = {}, BUDGET

    def chance(self, probability):
        return self.random.random() < probability

    def name(self, stem="x"):
        self.count += 1
        return Symbol(f"{stem}{self.seed}-{self.count}")

    def type(self, scope, depth=2):
        simple = [NUMBER] * 4 + [BOOLEAN, STRING, SYMBOL] + [("var", name) for name in scope.rigid] * 2
        if depth == 0 or self.chance(0.55):
            return self.random.choice(simple)
        kind = self.random.choice(["list", "list", "Pair", "vector", "->", "->", *self.data_types])
        count = len(self.data_types[kind][0]) if kind in self.data_types else {"Pair": 2}.get(kind, 1)
        count = self.random.randint(1, 3) if kind == "->" else count
        parts = [self.type(scope, depth - 1) for _ in range(count)]
        return (kind, *([VOID] + parts[1:] if kind == "->" and self.chance(0.15) else parts))

    def types(self, scope, least, most):
        return [self.type(scope) for _ in range(self.random.randint(least, most))]

    def declaration(self, name, type, scope, is_forced=False):
        is_written = is_forced or (variables_in(type) <= scope.nameable and self.chance(0.3))
        return [name, Symbol(":"), written(type)] if is_written else name

    def variable(self, type):
        return Entry(type, is_assignable=self.chance(0.4))

    def datum(self, type):
        """Returns None if no datum has the type."""
        if type[0] == "list":
            items = [self.datum(type[1]) for _ in range(self.random.randint(0, 3))]
            return None if any(item is None for item in items) else items
        if type[0] == "Pair" and type[2] in (NUMBER, SYMBOL) and type[1] in (NUMBER, STRING):
            return [self.datum(type[1]), Symbol("."), self.datum(type[2])]
        kind, choices = {NUMBER: (Number, self.numbers), BOOLEAN: (bool, [True, False]), STRING: (String, STRINGS),
                         SYMBOL: (Symbol, ["a", "b", "if"])}.get(type, (None, None))
        return kind and kind(self.random.choice(choices))

    def variants(self, type):
        parameters, variants = self.data_types[type[0]]
        solution = dict(zip(parameters, type[1:]))
        return [(name, [substitute(field, solution) for field in fields]) for name, fields in variants]

    def introduce(self, type, scope, depth):
        """An expression that builds a value of the type directly."""
        def part(type):
            return self.expression(type, scope, depth - 1)
        datum = self.datum(type)
        if datum is not None and (len(type) == 1 or self.chance(0.4)):
            return datum if type in (NUMBER, BOOLEAN, STRING) else [Symbol("quote"), datum]
        if type[0] in self.data_types:
            name, fields = self.variants(type)[0] if depth <= 0 else self.random.choice(self.variants(type))
            return [Symbol(self.random.choice([name, f"make-{name}"])), *map(part, fields)]
        match type[0]:
            case "void":
                shown = self.type(scope)
                return self.shown(shown, part(shown), scope) if depth > 0 else fill("(void)")
            case "list" if depth > 0 and self.chance(0.5):
                return fill("(cons $a $b)", a=part(type[1]), b=part(type))
            case "list":
                return [Symbol("list")] + [part(type[1]) for _ in range(self.random.randint(0, 3))]
            case "Pair":
                return fill("(cons $a $b)", a=part(type[1]), b=part(type[2]))
            case "vector":
                return fill("(make-vector $n $x)", n=Number(str(self.random.randint(0, 4))), x=part(type[1]))
            case "->":
                return [Symbol("lambda"), *self.signature_and_body(type, scope, depth - 1)]
        return Symbol(self.random.choice([name for name, entry in scope.entries.items() if entry.type == type]))

    def signature_and_body(self, type, scope, depth, is_written=False):
        names = [self.name() for _ in type[2:]]
        inner = scope.with_entries({name: self.variable(part) for name, part in zip(names, type[2:])})
        result = self.declaration(None, type[1], scope, is_written)
        return [[self.declaration(name, part, scope, is_written) for name, part in zip(names, type[2:])],
                *(result[1:] if result else []), *self.body(type[1], inner, depth)]

    def polymorphic(self, scope, depth):
        """A generic procedure whose type is inferred, written on its name, or written in its signature."""
        name, variables = self.name("poly"), [str(self.name("T")) for _ in range(self.random.randint(1, 2))]
        style = self.random.choice(["inferred", "name", "signature"] if set(scope.rigid) <= scope.nameable
                                   else ["inferred"])
        inner = replace(scope, rigid=scope.rigid + tuple(variables),
                        nameable=scope.nameable | set(variables if style != "inferred" else []))
        type = procedure([("var", variable) for variable in variables] + self.types(inner, 0, 2), self.type(inner))
        value = [Symbol("lambda"), *self.signature_and_body(type, inner, depth, style == "signature")]
        return name, [name, Symbol(":"), written(type)] if style == "name" else name, value, Entry(type,
                                                                                                   frozenset(variables))

    def binding(self, scope, depth, may_shadow=False):
        if depth > 0 and self.chance(0.15):
            return self.polymorphic(scope, depth)
        if self.chance(0.03):
            name = self.name()
            value = fill("(quote $items)", items=[self.datum(NUMBER), self.datum(SYMBOL), self.datum(("list", STRING))])
            return name, self.declaration(name, ("list", LITERAL), scope, True), value, Entry(("list", LITERAL))
        numbers = [name for name, entry in scope.entries.items() if entry.type == NUMBER]
        name = Symbol(self.random.choice(numbers)) if may_shadow and numbers and self.chance(0.1) else self.name()
        type = self.type(scope)
        return name, self.declaration(name, type, scope), self.expression(type, scope, depth), self.variable(type)

    def mutual_pair(self, scope, depth):
        """Two procedures that count down by calling each other, in tail position or not."""
        type, names, forms = self.type(scope), [self.name("ping"), self.name("pong")], []
        for name, other in (names, names[::-1]):
            n, carried = self.name("n"), self.name()
            inner = scope.with_entries({n: Entry(NUMBER), carried: Entry(type)})
            call = fill("($other (- $n 1) $x)", other=other, n=n, x=self.expression(type, inner, depth))
            forms.append(fill("(define ($name $n $x) (if (and (> $n 0) (< $n 200)) $step $x))", name=name, n=n,
                              x=carried, step=self.around(call, type, inner, depth)))
        return forms, {name: Entry(procedure([NUMBER, type], type)) for name in names}

    def higher_order(self, scope, depth):
        """A recursive procedure that calls the procedure that it is given, and passes that on or wraps it."""
        type, name, f, n, carried = self.type(scope), self.name("repeat"), self.name("f"), self.name("n"), self.name()
        step = procedure([type], type)
        inner = scope.with_entries({f: Entry(step), n: Entry(NUMBER), carried: Entry(type)})
        passed = f if self.chance(0.8) else self.introduce(step, inner, 1)
        call = fill("($name $passed (- $n 1) ($f $x))", name=name, passed=passed, f=f, n=n, x=carried)
        form = fill("(define ($name $f $n $x) (if (and (> $n 0) (< $n 12)) $step $x))", name=name, f=f, n=n,
                    x=carried, step=self.around(call, type, inner, depth))
        return [form], {name: Entry(procedure([step, NUMBER, type], type))}

    def around(self, call, type, scope, depth):
        """Leaves a recursive call in tail position, puts it under a constructor, or uses its result."""
        if self.chance(0.4):
            return call
        if type[0] == "list" and self.chance(0.7):
            return fill("(cons $x $call)", x=self.expression(type[1], scope, depth), call=call)
        if type[0] in self.data_types and type in self.variants(type)[-1][1]:
            name, fields = self.variants(type)[-1]
            return [name] + [call if i == fields.index(type) else self.expression(field, scope, depth - 1)
                             for i, field in enumerate(fields)]
        name = self.name()
        return fill("(let (($name $call)) $x)", name=name, call=call,
                    x=self.expression(type, scope.with_entries({name: Entry(type)}), depth))

    def statements(self, scope, depth, count):
        forms = []
        for _ in range(count):
            if self.chance(0.35):
                forms.append(self.expression(VOID, scope, depth))
                continue
            if self.chance(0.22):
                definitions, entries = self.random.choice([self.mutual_pair, self.higher_order])(scope, depth - 1)
            else:
                name, declaration, value, entry = self.binding(scope, depth)
                is_short = declaration is name and isinstance(value, list) and value[0] == "lambda" and self.chance(0.5)
                definitions = [[Symbol("define"),
                                *([[name, *value[1]], *value[2:]] if is_short else [declaration, value])]]
                entries = {name: entry}
            forms += definitions
            scope = scope.with_entries(entries)
        if self.chance(0.4):  # procedures are ready from the start, so they may come after their uses
            forms.sort(key=defines_procedure)
        return forms, scope

    def body(self, type, scope, depth):
        forms, scope = self.statements(scope, depth - 1, self.random.choice([0, 0, 0, 1, 2]) if depth > 0 else 0)
        return forms + [self.expression(type, scope, depth)]

    def instances(self, entries, accepts):
        """The names that fit, each with the solution of its generic variables."""
        return [(name, entry, solution) for name, entry in entries.items() for solution in [{}]
                if accepts(entry, solution)]

    def reference(self, type, scope, depth):
        found = self.instances({**(self.primitives if type[0] == "->" else {}), **scope.entries},
                               lambda entry, solution: match(entry.type, type, entry.generic, solution))
        return Symbol(self.random.choice(found[-6:])[0]) if found else None

    def call(self, type, scope, depth):
        found = self.instances(scope.entries if self.chance(0.5) else self.primitives, lambda entry, solution:
                               entry.type[0] == "->" and match(entry.type[1], type, entry.generic, solution))
        if not found:
            return None
        name, entry, solution = self.random.choice(found)
        solution |= {variable: self.type(scope, 1) for variable in sorted(entry.generic - solution.keys())}
        return [Symbol(name)] + [self.expression(substitute(part, solution), scope, depth) for part in entry.type[2:]]

    def computed_call(self, type, scope, depth):
        parameters = self.types(scope, 0, 2)
        return [self.expression(part, scope, depth) for part in [procedure(parameters, type), *parameters]]

    def choice(self, type, scope, depth):
        def test():
            return self.expression(BOOLEAN, scope, depth)
        if type == VOID and self.chance(0.5):
            return fill(self.random.choice(["(when $c @body)", "(unless $c @body)", "(cond ($c @body))"]),
                        c=test(), body=self.body(type, scope, depth))
        if self.chance(0.7):
            return fill("(if $c $a $b)", c=test(), a=self.expression(type, scope, depth),
                        b=self.expression(type, scope, depth))
        return [Symbol("cond")] + [[c, *self.body(type, scope, depth)] for c in (test(), test(), Symbol("else"))]

    def let(self, type, scope, depth):
        keyword, bindings, inner = self.random.choice(["let", "let*", "letrec", "begin"]), [], scope
        for _ in range(self.random.randint(1, 2) if keyword != "begin" else 0):
            name, declaration, value, entry = self.binding(scope if keyword == "let" else inner, depth,
                                                           keyword == "let*")
            bindings.append([declaration, value])
            inner = inner.with_entries({name: entry})
        return [Symbol(keyword), *([bindings] if bindings else []), *self.body(type, inner, depth)]

    def loop(self, type, scope, depth):
        name, i, carried = self.name("loop"), self.name("i"), self.name()
        inner = scope.with_entries({i: Entry(NUMBER), carried: self.variable(type)})
        call = fill("($name (+ $i 1) $x)", name=name, i=i, x=self.expression(type, inner, depth))
        return fill("(let $name (($i $from) ($declared $first)) (if (>= $i $to) $x $step))", name=name, i=i, x=carried,
                    declared=self.declaration(carried, type, scope), first=self.expression(type, scope, depth),
                    step=self.around(call, type, inner, depth), to=Number(str(self.random.randint(0, 6))),
                    **{"from": Number(str(self.random.randint(-2, 1)))})

    def case(self, type, scope, depth):
        name = self.random.choice(list(self.data_types))
        subject = (name, *(self.type(scope, 1) for _ in self.data_types[name][0]))
        variants, clauses = self.variants(subject), []
        for variant, fields in self.random.sample(variants, self.random.randint(1, len(variants))):
            names = [self.name() for _ in fields]
            inner = scope.with_entries({name: self.variable(field) for name, field in zip(names, fields)})
            clauses.append([variant, names, *self.body(type, inner, depth if len(clauses) < 3 else 0)])
        if len(clauses) < len(variants):
            clauses.append([Symbol("else"), self.expression(type, scope, depth)])
        is_written = variables_in(subject) <= scope.nameable and self.chance(0.2)
        return [Symbol("type-case"), written(subject if is_written else (name,)),
                self.expression(subject, scope, depth), *clauses]

    def selection(self, type, scope, depth):
        """Takes a value out of another. A few are left unguarded, to fail at run time."""
        def part(type):
            return self.expression(type, scope, depth)
        x, other = self.name(), self.type(scope, 1)
        whole, template = self.random.choice([
            (("Pair", type, other), "(car $whole)"), (("Pair", other, type), "(cdr $whole)"),
            (("list", type), "(let (($x $whole)) (if (pair? $x) (car $x) $else))"),
            (("vector", type), "(let (($x $whole)) (if (< 1 (vector-length $x)) (vector-ref $x 1) $else))"),
            (("vector", type), "(vector-ref $whole 0)") if self.chance(0.05)
            else (type, '(if #t $whole (error "no"))')])
        return fill(template, x=x, whole=part(whole), **({"else": part(type)} if "$else" in template else {}))

    def assignment(self, type, scope, depth):
        if type == STRING:
            return fill("(substring (string-append $s \"ab\") 1 2)", s=self.expression(STRING, scope, depth))
        targets = [(Symbol(name), entry.type) for name, entry in scope.entries.items()
                   if entry.is_assignable or entry.type[0] == "vector"]
        if not targets:
            return None
        name, held = self.random.choice(targets[-5:])
        if held[0] == "vector":
            effect = fill("(when (> (vector-length $v) 0) (vector-set! $v (modulo $i (vector-length $v)) $x))", v=name,
                          i=self.datum(NUMBER) if self.chance(0.02) else Number("7"),
                          x=self.expression(held[1], scope, depth))
        else:
            effect = fill("(set! $name $x)", name=name, x=self.expression(held, scope, depth))
        return effect if type == VOID else fill("(begin $effect $x)", effect=effect,
                                                x=self.expression(type, scope, depth))

    def ways(self):
        return [self.call] * 7 + [self.computed_call, self.choice, self.choice, self.let, self.loop, self.case,
                                  self.selection, self.assignment, self.assignment]

    def expression(self, type, scope, depth):
        self.budget -= 1
        depth = depth if self.budget > 0 else min(depth, 0)
        ways = [self.reference] * 3 + (self.ways() if depth > 0 else [])
        made = self.random.choice(ways)(type, scope, depth - 1) if self.chance(0.8) else None
        return self.introduce(type, scope, depth) if made is None else made

    def data_type(self):
        """Returns the declaration, and the tests and accessors that are safe to call."""
        name, parameters = self.name("Data"), [str(self.name("T")) for _ in range(self.random.randint(0, 2))]
        scope, itself = Scope({}, tuple(parameters)), (str(name), *(("var", parameter) for parameter in parameters))
        variants = [(self.name("v"), self.types(scope, 0, 2) + [itself] * (index > 0 and self.random.randint(0, 2)))
                    for index in range(self.random.choice([1, 1, 1, 2, 2, 2, 3, 3, 4, 6, 9, 18]))]
        self.data_types[str(name)] = parameters, variants
        entries = {f"{variant}?": Entry(procedure([itself], BOOLEAN), frozenset(parameters)) for variant, _ in variants}
        for index, field in enumerate(variants[0][1] if len(variants) == 1 or self.chance(0.1) else []):
            entries[f"{variants[0][0]}-f{index}"] = Entry(procedure([itself], field), frozenset(parameters))
        return [Symbol("define-type"), written(itself)] + [
            [variant] + [[Symbol(f"f{index}"), Symbol(":"), written(field)] for index, field in enumerate(fields)]
            for variant, fields in variants], entries

    def prelude(self):
        return []

    def opening(self):
        prelude = self.prelude()
        declared = [self.data_type() for _ in range(self.random.randint(1, 2))]
        return prelude + [form for form, _ in declared], Scope(
            {name: entry for _, entries in declared for name, entry in entries.items()})

    def shown(self, type, value, scope):
        return fill("(display $x)", x=value)

    def ending(self, scope):
        """Shows each variable, and calls each procedure."""
        self.budget = BUDGET // 2
        shown = [(entry.type, Symbol(name)) for name, entry in scope.entries.items() if not mentions(entry.type, "->")]
        shown += [(type, self.expression(type, scope, 3)) for type in self.types(scope, 2, 2)]
        for name, entry in scope.entries.items():
            if entry.type[0] == "->" and not name.startswith("v"):
                solution = {variable: self.type(scope, 1) for variable in sorted(entry.generic)}
                result, *parameters = (substitute(part, solution) for part in entry.type[1:])
                shown.append((result, [Symbol(name), *(self.expression(part, scope, 1) for part in parameters)]))
        return [self.shown(*both, scope) for both in shown] + [self.expression(self.type(scope), scope, 2)]

    def program(self):
        """The forms of each file, by its name."""
        opening, scope = self.opening()
        forms, scope = self.statements(scope, 3, self.random.randint(2, 5))
        return {MAIN: opening + forms + self.ending(scope)}
