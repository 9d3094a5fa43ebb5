"""What the generator makes only in l52, and only in untyped Scheme."""
from l5syntax import Symbol

from .generator import fill
from .model import BOOLEAN, NUMBER, procedure
from .modules import Modules
from .narrowing import Narrowing
from .unions import ATOMS

DOT = Symbol(".")


class Joining(Narrowing):
    def joining(self, type, scope, depth):
        """Branches of different types, whose union no annotation gives."""
        members, x = self.random.sample(ATOMS, self.random.randint(2, 3)), self.name()
        values = [self.annotated(member, self.expression(member, scope, depth - 1)) for member in members]
        value = fill("(if $c $a $b)" if len(members) == 2 else
                     self.random.choice(["(if $c $a (if $d $e $b))", "(cond ($c $a) ($d $e) (else $b))"]),
                     c=self.expression(BOOLEAN, scope, 1), d=self.expression(BOOLEAN, scope, 1),
                     a=values[0], e=values[1], b=values[-1])
        test, *outcomes = self.test(x, members, scope, 2)
        return fill("(let (($x $value)) (if $test @branches))", x=x, value=value, test=test,
                    branches=[self.branch(x, members, kinds, type, scope, depth) for kinds in outcomes])

    def ways(self):
        return super().ways() + [self.joining] * 4


class Untyped(Modules):
    """The generator still knows the type of each expression, which keeps the program from going wrong."""
    is_typed = False

    def first_module(self):
        if self.chance(0.5):
            return super().first_module()
        self.is_typed = True
        module = self.module("a.l5", *self.opening())
        self.is_typed = False
        return "a.l5", module

    def flexible(self, type, scope, depth):
        """A procedure with optional or rest parameters, and two calls of it."""
        required, optional, item = self.types(scope, 0, 2), self.types(scope, 0, 2), self.type(scope, 1)
        f, has_rest, parameters, inner = self.name("f"), not optional or self.chance(0.5), [], scope
        for index, part in enumerate(required + optional):
            name = self.name()
            parameters.append(name if index < len(required) else [name, self.expression(part, inner, 1)])
            inner = inner.with_entries({name: self.variable(part)})
        if has_rest:
            parameters += [DOT, self.name()]
            inner = inner.with_entries({parameters[-1]: self.variable(("list", item))})
        calls = []
        for _ in range(2):
            given = (optional + [item] * 10 * has_rest)[:self.random.choice([0, 1, 2, 3, 3, 10])]
            calls.append(self.applied(f, [self.expression(part, scope, 0) for part in required + given]))
        body = [fill("(display $x)", x=name) for name in inner.entries if name not in scope.entries]
        return fill(self.random.choice(["(begin (define ($f @parameters) @body) @calls)",
                                        "(let (($f (lambda $whole @body))) @calls)"]),
                    f=f, parameters=parameters, whole=parameters[1] if parameters[0] is DOT else parameters,
                    body=body + [self.expression(type, inner, depth)], calls=calls)

    def applied(self, callee, operands):
        if self.chance(0.5):
            return [callee, *operands]
        cut = self.random.randint(0, len(operands))
        return fill("(apply $f @first (list @rest))", f=callee, first=operands[:cut], rest=operands[cut:])

    def applying(self, type, scope, depth):
        parameters = self.types(scope, 0, 3)
        if type[0] == "list" and parameters:
            count = self.random.randint(0, 2)
            return [Symbol("map"), self.expression(procedure(parameters, type[1]), scope, depth), *(
                [Symbol("list"), *(self.expression(part, scope, 0) for _ in range(count))] for part in parameters)]
        callee = Symbol(self.random.choice("+*")) if type == NUMBER and self.chance(0.3) else None
        return self.applied(callee or self.expression(procedure(parameters, type), scope, depth),
                            [self.expression(NUMBER if callee else part, scope, depth - 1) for part in parameters])

    def mixing(self, type, scope, depth):
        """Values of any type as tests, side by side in a list, and in turn in one variable."""
        x = self.name()
        template = self.random.choice([
            "(if $other $a $b)", "(or (and $other $a) $b)", "(cond ((and $other $a)) (else $b))",
            "(car (cdr (list $other $a $b)))", "(let (($x $other)) (display $x) (set! $x $a) (if $x $x $b))",
            "(begin (display (cond ((not $other) $b))) $a)"])
        return fill(template, x=x, other=self.expression(self.type(scope), scope, depth),
                    a=self.expression(type, scope, depth), b=self.expression(type, scope, 0))

    def ways(self):
        return super().ways() + [self.flexible, self.applying, self.mixing] * (0 if self.is_typed else 3)
