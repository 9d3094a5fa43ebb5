"""Programs that keep whole numbers in the heap, where the optimiser may store them as machine integers.

It may only where the runtime never prints or compares them. So these mostly take a value apart to show it.
"""
from l5syntax import Symbol

from .containers import Boxes
from .generator import fill
from .heap import Heap
from .model import NUMBER, PRIMITIVES, STRING, SYMBOL, VOID, entries_of
from .patterns import Patterns

SMALL = "0 0 1 1 2 3 5 7 100 -1 -2 -7 1000".split()
EDGES = """-0 -0 2147483647 -2147483648 4294967296 94906267 4503599627370496 9007199254740990 9007199254740991
    -9007199254740991 9007199254740992 -9007199254740992""".split()
KEPT = """+ - * min max abs floor < > = <= >= not and or eq? pair? null? cons length append reverse vector-length
    list->vector vector->list void""".split()
ARITHMETIC = ["(modulo $a 1000)", "(modulo (+ $a $b) -7)", "(remainder $a 5)", "(quotient $a 3)", "(quotient $a -4)",
              "(* $a 0)", "(* -1 $a)", "(- $a $b)", "(+ $a $b)", "(modulo (* $a $b) 65537)", "(min 50 (max -50 $a))",
              "(+ (modulo $a 8) 9007199254740984)", "(- (modulo $a 8) 9007199254740991)"]
HOLDERS = ["(list 1 $x)", "(cons $x $x)", "(box $x)", "(make-vector 2 $x)", "(list (box $x))"]
SHOWN = {"number": "(begin (display $x) (display (if (< (/ 1 $x) 0) \"- \" \" \")))",
         "list": "(let $loop (($x $x)) (when (pair? $x) @parts ($loop (cdr $x))))",
         "vector": "(let $loop (($i 0)) (when (< $i (vector-length $x)) @parts ($loop (+ $i 1))))"}


class Whole(Boxes, Patterns, Heap):
    def __init__(self, seed):
        super().__init__(seed)
        self.numbers = SMALL + self.random.sample(EDGES, self.random.choice([0, 1, 3, 8])) + ["0.5"] * self.chance(0.1)
        names = KEPT + "map filter foldl foldr equal? / quotient remainder modulo".split() * self.chance(0.25)
        self.primitives = {name: PRIMITIVES[name] for name in names} | entries_of({"box": "(Ta -> (box Ta))"})
        self.show = self.name("show")

    def prelude(self):
        return [fill("(define ($show n) $body)", show=self.show, body=fill(SHOWN["number"], x=Symbol("n")))]

    def type(self, scope, depth=2):
        type = super().type(scope, depth)
        return NUMBER if type in (STRING, SYMBOL) and self.chance(0.8) else type

    def parts(self, type, x, i, scope):
        """The type of each part of the value of `x`, and how to get it."""
        match type[0]:
            case "list" | "Pair":
                return [(part, [Symbol(name), x]) for part, name in zip(type[1:], ("car", "cdr"))]
            case "vector":
                return [(type[1], [Symbol("vector-ref"), x, i])]
            case "box":
                return [(type[1], [Symbol("unbox"), x])]
        return [(type[1], [x, *(self.expression(part, scope, 0) for part in type[2:])])]

    def shown(self, type, value, scope, depth=3):
        if type == VOID or type[0] == "var" or (depth == 0 and type != NUMBER):
            return fill("(begin $x (void))", x=value)
        if self.chance(0.02):
            return super().shown(type, value, scope)
        x, i, loop = self.name(), self.name("i"), self.name("loop")
        if type[0] in self.data_types:
            clauses = [[variant, names, fill("(display '$v)", v=variant), *(
                [loop, name] if field == type else self.shown(field, name, scope, 0 if n > 2 else depth - 1)
                for name, field in zip(names, fields))]
                for n, (variant, fields) in enumerate(self.variants(type)) for names in [[self.name() for _ in fields]]]
            return fill("(let $loop (($x $value)) (type-case $type $x @clauses))", loop=loop, x=x, value=value,
                        type=Symbol(type[0]), clauses=clauses)
        if len(type) == 1:
            return [self.show if type == NUMBER else Symbol("display"), value]
        parts = [self.shown(*part, scope, depth - 1) for part in self.parts(type, x, i, scope)]
        return fill("(let (($x $value)) $body)", x=x, value=value,
                    body=fill(SHOWN.get(type[0], "(begin @parts)"), x=x, i=i, loop=loop, parts=parts))

    def arithmetic(self, type, scope, depth):
        if type != NUMBER:
            return None
        return fill(self.random.choice(ARITHMETIC), a=self.expression(type, scope, depth),
                    b=self.expression(type, scope, 0))

    def comparing(self, type, scope, depth):
        """Two equal values, of which only one is known to hold a whole number."""
        n, holder = self.name("n"), self.random.choice(HOLDERS)
        return fill("(let (($n $value)) (display (equal? $a $b)) $rest)", n=n, value=self.expression(NUMBER, scope, 1),
                    a=fill(holder, x=n), b=fill(holder, x=fill("(/ $n 1)", n=n)),
                    rest=self.expression(type, scope, depth))

    def ways(self):
        return super().ways() + [self.arithmetic] * 5 + [self.meeting, self.filling, self.comparing]

    def ending(self, scope):
        return super().ending(scope)[:-1] + [self.expression(NUMBER, scope, 2)]
