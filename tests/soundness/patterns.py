"""The generator's `match`, with nested patterns and guards."""
from l5syntax import Symbol

from .generator import Generator, fill
from .model import BOOLEAN, NUMBER, STRING, SYMBOL, Entry


class Patterns(Generator):
    def pattern(self, type, bound, depth):
        """Adds the names that it binds to `bound`."""
        def parts(*types):
            return [self.pattern(part, bound, depth - 1) for part in types]
        if depth > 0 and self.chance(0.8):
            if type in (NUMBER, BOOLEAN, STRING, SYMBOL) and self.chance(0.5):
                return fill("(quote $x)", x=self.datum(type)) if type == SYMBOL else self.datum(type)
            if type[0] == "list" and self.chance(0.5):
                return [Symbol("list"), *parts(*[type[1]] * self.random.randint(0, 2))]
            if type[0] in ("list", "Pair"):
                return [Symbol("cons"), *parts(type[1], type[2] if type[0] == "Pair" else type)]
            if type[0] in self.data_types:
                name, fields = self.random.choice(self.variants(type))
                return [name, *parts(*fields)]
        if self.chance(0.3):
            return Symbol("_")
        name = self.name()
        bound[name] = Entry(type)
        return name

    def covering(self, type):
        """Patterns that leave no value of the type out."""
        if type[0] in self.data_types and self.chance(0.7):
            return [[name, *(Symbol("_") for _ in fields)] for name, fields in self.variants(type)]
        return fill("('() (cons _ _))") if type[0] == "list" and self.chance(0.7) else [Symbol("_")]

    def matching(self, type, scope, depth):
        name = self.random.choice(list(self.data_types))
        data = (name, *(self.type(scope, 1) for _ in self.data_types[name][0]))
        subject = self.random.choice([data, ("list", self.type(scope, 1)), ("Pair", BOOLEAN, data), self.type(scope)])
        clauses = []
        for _ in range(self.random.randint(1, 3)):
            bound = {}
            pattern = self.pattern(subject, bound, 3)
            inner = scope.with_entries(bound)
            guard = [Symbol("#:when"), self.expression(BOOLEAN, inner, depth)] if self.chance(0.3) else []
            clauses.append([pattern, *guard, *(self.shown(entry.type, x, inner) for x, entry in bound.items()),
                            self.expression(type, inner, depth)])
        clauses += [[pattern, self.expression(type, scope, 0)] for pattern in self.covering(subject)]
        return [Symbol("match"), self.expression(subject, scope, depth), *clauses]

    def ways(self):
        return super().ways() + [self.matching] * 2
