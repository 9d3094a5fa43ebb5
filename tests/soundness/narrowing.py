"""Tests of a variable, and branches that use it at the type that each outcome leaves.

A test comes with two sets: the kinds of value for which it may hold, and those for which it may fail.
"""
from l5syntax import Symbol

from .generator import fill
from .model import ANY, BOOLEAN, FALSE, VOID, Entry, written
from .unions import ATOMS, Unions

KINDS = {"boolean": {"#t", "#f"}, "list": {"null", "pair"}, "Pair": {"null", "pair"}}
PREDICATES = {"number?": {"number"}, "string?": {"string"}, "symbol?": {"symbol"}, "char?": {"char"},
              "boolean?": {"#t", "#f"}, "null?": {"null"}, "pair?": {"pair"}, "list?": {"null", "pair"},
              "vector?": {"vector"}, "procedure?": {"->"}}
OTHER = ("other",)


def kinds_of(members):
    return set().union(*(KINDS.get(member[0], {member[0]}) for member in members))


class Narrowing(Unions):
    def prelude(self):
        self.predicates, forms = dict(PREDICATES), super().prelude()
        for count in (1, 2):
            name, atoms = self.name("is"), self.random.sample(ATOMS, count)
            tests = [[Symbol(f"{atom[0]}?"), Symbol("x")] for atom in atoms]
            forms.append(fill("(define ($name (x : any)) : (is? $type) $test)", name=name,
                              type=written(("union", *atoms) if count > 1 else atoms[0]),
                              test=[Symbol("or"), *tests] if count > 1 else tests[0]))
            self.predicates[name] = kinds_of(atoms)
        return forms

    def test(self, x, members, scope, depth, is_first=True):
        every = kinds_of(members)
        way = self.random.choice(["simple"] * 4 + ["not", "not", "and", "or", "guard"] * (depth > 0))
        if way == "not":
            form, holds, fails = self.test(x, members, scope, depth - 1, is_first)
            return [Symbol("not"), form], fails, holds
        if way in ("and", "or"):
            a, a_holds, a_fails = self.test(x, members, scope, depth - 1, is_first)
            b, b_holds, b_fails = self.test(x, members, scope, depth - 1, False)
            return [Symbol(way), a, b], *((a_holds & b_holds, a_fails | b_fails) if way == "and"
                                          else (a_holds | b_holds, a_fails & b_fails))
        if way == "guard" and is_first:
            atom = members[0]
            more = self.expression(BOOLEAN, scope.with_entries({x: Entry(atom)}), 1)
            return fill("(and ($test $x) (equal? #t $more))", test=Symbol(f"{atom[0]}?"), x=x, more=more), {
                atom[0]}, every
        if is_first and FALSE in members and self.chance(0.4):
            return x, every - {"#f"}, {"#f"}
        has_dotted = any(member[0] == "Pair" for member in members)
        name = self.random.choice([name for name, kinds in self.predicates.items()
                                   if kinds & every and not (name == "list?" and has_dotted)])
        return [Symbol(name), x], every & self.predicates[name], every - self.predicates[name]

    def branch(self, x, members, kinds, type, scope, depth):
        """Shows the variable, at a type that is accepted only if the test narrowed it."""
        left = [member for member in members if kinds_of([member]) & kinds]
        if not left or OTHER in left or left == [FALSE]:
            return self.expression(type, scope, depth)
        narrowed, y = left[0] if len(left) == 1 else ("union", *left), self.name()
        usable = {y: Entry(narrowed)} if narrowed[0] != "union" or left[0] in ATOMS else {}
        inner = scope.with_entries(usable | ({x: Entry(narrowed)} if narrowed in ATOMS else {}))
        return fill("(let ((($y : $type) $x)) (display $use) $rest)", y=y, type=written(narrowed), x=x,
                    use=fill({"number": "(+ $y 1)", "string": "(string-length $y)", "symbol": "(symbol->string $y)",
                              "char": "(char->integer $y)"}.get(narrowed[0], "$y"), y=y),
                    rest=self.expression(type, inner, depth))

    def narrowing(self, type, scope, depth):
        whole, x = self.wide_type(1), self.name()
        members = ATOMS + [BOOLEAN, OTHER] if whole == ANY else self.members(whole)

        def branch(kinds, type=type):
            return self.branch(x, members, kinds, type, scope, depth)
        test, holds, fails = self.test(x, members, scope, 2)
        keyword = self.random.choice(["if", "if", "cond", "when", "unless"])
        if keyword == "if":
            body = [[Symbol("if"), test, branch(holds), branch(fails)]]
        elif keyword == "cond":
            second, then_holds, then_fails = self.test(x, members, scope, 1, False)
            body = [[Symbol("cond"), [test, branch(holds)], [second, branch(fails & then_holds)],
                     [Symbol("else"), branch(fails & then_fails)]]]
        else:
            body = [[Symbol(keyword), test, branch(holds if keyword == "when" else fails, VOID)],
                    self.expression(type, scope, depth)]
        template = self.random.choice(["(let ((($x : $type) $value)) @body)", "((lambda (($x : $type)) @body) $value)"])
        return fill(template, x=x, type=written(whole), value=self.expression(whole, scope, depth + 1), body=body)

    def ways(self):
        return super().ways() + [self.narrowing] * 3
