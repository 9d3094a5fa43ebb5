"""The generator's boxes and tables."""
from l5syntax import Symbol

from .generator import Generator, fill
from .model import BOOLEAN, NUMBER, STRING, SYMBOL, Entry

KEYS = [NUMBER, NUMBER, STRING, SYMBOL, ("list", NUMBER), ("Pair", STRING, NUMBER)]


class Containers(Generator):
    def using(self, kind, made, use, scope, depth):
        """Takes a container that is in scope, or makes one. `use` gives a body from its name, its type and a scope."""
        found = [(Symbol(name), entry.type) for name, entry in scope.entries.items() if entry.type[0] == kind]
        if found and self.chance(0.7):
            return [Symbol("begin"), *use(*self.random.choice(found), scope)]
        name = self.name()
        return fill("(let (($name $value)) @body)", name=name, value=self.expression(made, scope, depth),
                    body=use(name, made, scope.with_entries({name: Entry(made)})))


class Boxes(Containers):
    def type(self, scope, depth=2):
        return ("box", self.type(scope, depth - 1)) if depth > 0 and self.chance(0.06) else super().type(scope, depth)

    def introduce(self, type, scope, depth):
        if type[0] == "box":
            return fill("(box $x)", x=self.expression(type[1], scope, depth - 1))
        return super().introduce(type, scope, depth)

    def boxing(self, type, scope, depth):
        def use(name, box, scope):
            held = self.name()
            inner = scope.with_entries({held: Entry(box[1])})
            return [fill("(let (($held (unbox $b))) (set-box! $b $new) $rest)", held=held, b=name,
                         new=self.expression(box[1], inner, depth),
                         rest=[Symbol("unbox"), name] if box[1] == type else self.expression(type, inner, depth))]
        return self.using("box", ("box", type), use, scope, depth)

    def ways(self):
        return super().ways() + [self.boxing]


class Tables(Containers):
    def type(self, scope, depth=2):
        if depth > 0 and self.chance(0.05):
            return ("hash", self.random.choice(KEYS), self.type(scope, depth - 1))
        return super().type(scope, depth)

    def introduce(self, type, scope, depth):
        if type[0] != "hash":
            return super().introduce(type, scope, depth)
        pairs = [self.introduce(("Pair", *type[1:]), scope, depth - 1) for _ in range(self.random.randint(0, 3))]
        return fill("(make-hash (list @pairs))" if pairs else "(make-hash)", pairs=pairs)

    def tabulating(self, type, scope, depth):
        def use(name, table, scope):
            key, x, i = self.name(), self.name(), self.name("i")
            found, question = self.random.choice([
                (table[2], "(hash-ref $t $key $value)"), (table[2], "(hash-ref $t $key $value)"),
                (NUMBER, "(hash-count $t)"), (BOOLEAN, "(hash-has-key? $t $key)"),
                (("list", table[1]), "(hash-keys $t)"), (("list", ("Pair", *table[1:])), "(hash->list $t)")])
            change = self.random.choice(["(hash-set! $t $key $value)", "(hash-set! $t $other $value)",
                                         "(hash-remove! $t $key)", "(hash-remove! $t $other)"]
                                        + ["(do (($i 0 (+ $i 1))) ((= $i 20)) (hash-set! $t $i $value))"]
                                        * (table[1] == NUMBER))
            change, question = (fill(text, t=name, key=key, i=i, other=self.expression(table[1], scope, 0),
                                     value=self.expression(table[2], scope, depth - 1)) for text in (change, question))
            return [fill("(let (($key $value)) $change (let (($x $question)) (display $x) $rest))", key=key, x=x,
                         value=self.expression(table[1], scope, 1), change=change, question=question,
                         rest=self.expression(type, scope.with_entries({x: Entry(found)}), depth - 1))]
        return self.using("hash", ("hash", self.random.choice(KEYS), type), use, scope, depth)

    def ways(self):
        return super().ways() + [self.tabulating]
