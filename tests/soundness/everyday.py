"""The generator's lazy lists, characters, handlers, derived forms and library procedures."""
from l5syntax import Number, Symbol

from .generator import Generator, fill
from .model import BOOLEAN, CHAR, NUMBER, PRIMITIVES, STRING, SYMBOL, VOID, Entry, entries_of, procedure

LIBRARY = entries_of({
    "add1 sub1 sqr": "(number -> number)", "zero? positive? negative?": "(number -> boolean)",
    "char->integer": "(char -> number)", "char=? char<?": "(char * char -> boolean)",
    "string->list": "(string -> (list char))", "list->string": "((list char) -> string)",
    "andmap ormap": "((Ta -> boolean) * (list Ta) -> boolean)", "count": "((Ta -> boolean) * (list Ta) -> number)",
    "append-map": "((Ta -> (list Tb)) * (list Ta) -> (list Tb))", "remove": "(Ta * (list Ta) -> (list Ta))",
    "identity": "(Ta -> Ta)", "displayln": "(Ta -> void)"})
VARIADIC = {NUMBER: ("+ - * min max", NUMBER), STRING: ("string-append", STRING), BOOLEAN: ("< <= = > >=", NUMBER)}
FAILURES = ['(error "raised")', "(display (car '()))", "(display (vector-ref (make-vector 1 0) 1))"]


class Everyday(Generator):
    primitives = PRIMITIVES | LIBRARY

    def prelude(self):
        """The types of these are left to inference."""
        self.iterate, self.take = self.name("iterate"), self.name("take")
        return super().prelude() + [
            fill("(define ($iterate f x) (cons x (lambda () ($iterate f (f x)))))", iterate=self.iterate),
            fill("(define ($take s n) (if (or (null? s) (< n 1)) '() (cons (car s) ($take ((cdr s)) (- n 1)))))",
                 take=self.take)]

    def type(self, scope, depth=2):
        if self.chance(0.08):
            return ("lazy-list", self.type(scope, depth - 1)) if depth > 0 and self.chance(0.6) else CHAR
        return super().type(scope, depth)

    def introduce(self, type, scope, depth):
        if type == CHAR:
            return Symbol("#\\" + self.random.choice(["a", "b", "Z", "7", "xe9"]))
        if type[0] != "lazy-list":
            return super().introduce(type, scope, depth)
        first = self.expression(type[1], scope, depth - 1)
        if depth > 0 and self.chance(0.5):
            return fill("(cons $x (lambda () $rest))", x=first, rest=self.expression(type, scope, depth - 1))
        return [self.iterate, self.expression(procedure([type[1]], type[1]), scope, depth - 1), first]

    def small(self):
        return Number(str(self.random.randint(0, 4)))

    def forcing(self, type, scope, depth):
        if type[0] == "list":
            return [self.take, self.expression(("lazy-list", type[1]), scope, depth), self.small()]
        return fill("(car ((cdr $s)))", s=self.expression(("lazy-list", type), scope, depth))

    def handling(self, type, scope, depth):
        if type == STRING and self.chance(0.5):
            return fill("(with-handlers ((exn:fail? exn-message)) (error $x))", x=self.expression(type, scope, depth))
        return fill("(with-handlers ((exn:fail? (lambda ($e) $instead))) $effect (when $test $failure) $value)",
                    e=self.name(), instead=self.expression(type, scope, depth),
                    effect=self.assignment(VOID, scope, depth) or self.expression(VOID, scope, depth),
                    test=self.expression(BOOLEAN, scope, depth), failure=fill(self.random.choice(FAILURES)),
                    value=self.expression(type, scope, depth))

    def do(self, type, scope, depth):
        i, x = self.name("i"), self.name()
        inner = scope.with_entries({i: Entry(NUMBER), x: self.variable(type)})
        return fill("(do (($i 0 (+ $i 1)) ($x $first $step)) ((>= $i $n) $x) $command)", i=i, x=x, n=self.small(),
                    first=self.expression(type, scope, depth), step=self.expression(type, inner, depth),
                    command=self.expression(VOID, inner, depth))

    def case_of_data(self, type, scope, depth):
        key = self.random.choice([NUMBER, SYMBOL, STRING, CHAR])
        clauses = [[[self.introduce(key, scope, 0) if key == CHAR else self.datum(key) for _ in range(count)],
                    self.expression(type, scope, depth)] for count in (1, 2)]
        return fill("(case $key @clauses (else $other))", key=self.expression(key, scope, depth), clauses=clauses,
                    other=self.expression(type, scope, depth))

    def search(self, type, scope, depth):
        """Uses a result that is #f or a value, through => or by testing its variable."""
        key, x = self.random.choice([NUMBER, SYMBOL, BOOLEAN]), self.name()
        pair = ("Pair", key, self.type(scope, 1))
        name, item, found = self.random.choice([("assoc", pair, pair), ("member", key, ("list", key))])
        return fill(self.random.choice(["(cond (($name $key $items) => (lambda ($x) $found)) (else $other))",
                                        "(let (($x ($name $key $items))) (if $x $found $other))"]),
                    name=Symbol(name), x=x, key=self.expression(key, scope, 0),
                    items=self.expression(("list", item), scope, depth), other=self.expression(type, scope, depth),
                    found=self.expression(type, scope.with_entries({x: Entry(found)}), depth))

    def variadic(self, type, scope, depth):
        if type[0] == "list" and self.chance(0.6):
            return fill("(quasiquote ((unquote $x) (unquote-splicing $xs) (unquote $y)))",
                        x=self.expression(type[1], scope, depth), xs=self.expression(type, scope, depth),
                        y=self.expression(type[1], scope, depth))
        if type[0] != "list" and type not in VARIADIC:
            return None
        names, operand = VARIADIC.get(type, ("append", type))
        names, operand = ("and or", BOOLEAN) if type == BOOLEAN and self.chance(0.4) else (names, operand)
        return [Symbol(self.random.choice(names.split())),
                *(self.expression(operand, scope, depth) for _ in range(self.random.choice([1, 3, 4])))]

    def spelling(self, type, scope, depth):
        """The forms that are other ways to write something."""
        def part(type):
            return self.expression(type, scope, depth)
        if type == STRING:
            return fill('(format "~a, ~a" $x $y)', x=part(self.type(scope, 1)), y=part(NUMBER))
        if type == VOID:
            return fill(self.random.choice(['(if $c (printf "<~a>" $x))', "(if $c (display $x))"]), c=part(BOOLEAN),
                        x=part(self.type(scope, 1)))
        if type == NUMBER and self.chance(0.5):
            return fill("(apply $f $xs)", f=Symbol(self.random.choice("+*")), xs=part(("list", NUMBER)))
        if type == ("vector", NUMBER):
            return Symbol(f"#({self.datum(NUMBER)} {self.datum(NUMBER)})")
        if type[0] == "->":
            return [Symbol("λ"), *self.signature_and_body(type, scope, depth)]
        name, declaration, value, entry = self.binding(scope, depth)
        return fill("(letrec* (($x $value)) $body)", x=declaration, value=value,
                    body=self.expression(type, scope.with_entries({name: entry}), depth))

    def ways(self):
        return super().ways() + [self.forcing, self.handling, self.do, self.case_of_data, self.search, self.variadic,
                                 self.variadic, self.spelling, self.spelling]
