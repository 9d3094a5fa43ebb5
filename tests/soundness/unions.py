"""The generator's unions, aliases and `any`, and the ways to widen a value to them.

Inference invents no union, so every expression here has exactly the type that was asked for: a value is
widened only between two annotations.
"""
from l5syntax import Symbol

from .generator import Generator, fill
from .model import ANY, BOOLEAN, CHAR, FALSE, NUMBER, STRING, SYMBOL, Scope, variables_in, written

ATOMS = [NUMBER, STRING, SYMBOL, CHAR]


class Unions(Generator):
    def __init__(self, seed):
        super().__init__(seed)
        self.aliases = {}

    def members(self, type):
        """None for what is no union."""
        type = self.aliases.get(type, type)
        return list(type[1:]) if type[0] == "union" else None

    def union(self, depth):
        """Its first member is an atom, and no two are of one kind."""
        members = self.random.sample(ATOMS, self.random.randint(1, 2))
        members += self.random.choice([[], [FALSE], [FALSE], [BOOLEAN]])
        other = Generator.type(self, Scope({}), depth)
        members += [other] if other[0] in ("list", "Pair", "vector", "->", *self.data_types) else []
        return ("union", *members, *([FALSE] if len(members) == 1 else []))

    def wide_type(self, depth):
        return self.random.choice([ANY, *self.aliases]) if self.chance(0.4) else self.union(depth)

    def type(self, scope, depth=2):
        return self.wide_type(depth) if self.chance(0.15) else super().type(scope, depth)

    def prelude(self):
        for is_recursive in (False, True):
            name = (str(self.name("Alias")),)
            self.aliases[name] = ("union", self.random.choice(ATOMS), ("list", name)) if is_recursive else self.union(1)
        return super().prelude() + [fill("(define-type-alias $name $type)", name=written(name), type=written(type))
                                    for name, type in self.aliases.items()]

    def below(self, type, depth):
        members = self.members(type)
        if members is not None:
            if len(members) > 2 and depth > 0 and self.chance(0.3):
                return ("union", *members[:-1])
            return self.random.choice(members) if depth > 0 else members[0]
        if type == ANY:
            return Generator.type(self, Scope({}), 1) if depth > 0 else self.random.choice(ATOMS)
        if type[0] == "->":
            return ("->", self.part_below(type[1], depth), *map(self.above, type[2:]))
        if type[0] in ("list", "Pair"):
            return (type[0], *(self.part_below(part, depth) for part in type[1:]))
        return type

    def part_below(self, type, depth):
        lower = self.below(type, depth)
        return type if lower == FALSE else lower

    def above(self, type):
        if type in ATOMS and self.chance(0.7):
            return ("union", type, self.random.choice([atom for atom in ATOMS if atom != type]))
        return ANY if self.chance(0.5) else type

    def annotated(self, type, value):
        return fill("(let ((($x : $type) $value)) $x)", x=self.name(), type=self.spelt(type), value=value)

    def spelt(self, type):
        """Now and then as an intersection or a difference."""
        if type in ATOMS and self.chance(0.1):
            a, b = self.random.sample([atom for atom in ATOMS if atom != type], 2)
            type = self.random.choice([("diff", ("union", type, a), a), ("union", ("never",), type),
                                       ("inter", ("union", type, a), ("union", b, type))])
        return written(type)

    def narrower(self, type, scope, depth):
        lower = self.below(type, depth)
        return False if lower == FALSE else self.annotated(lower, self.expression(lower, scope, depth - 1))

    def widening(self, type, scope, depth):
        if variables_in(type):
            return None
        value = self.narrower(type, scope, depth)
        if depth > 0 and self.chance(0.3):
            value = [Symbol("if"), self.expression(BOOLEAN, scope, depth - 1), value, self.narrower(type, scope, depth)]
        return self.annotated(type, value)

    def wider_call(self, type, scope, depth):
        """Calls a closure at a type above its own, where an operand or the result may be boxed differently."""
        parameter = self.random.choice(ATOMS + [NUMBER] * 3)
        callee = self.widening(("->", type, parameter), scope, depth + 1)
        return callee and [callee, self.expression(parameter, scope, depth)]

    def introduce(self, type, scope, depth):
        if type == ANY or self.members(type) is not None:
            return self.widening(type, scope, depth)
        return super().introduce(type, scope, depth)

    def ways(self):
        return super().ways() + [self.widening, self.wider_call]
