"""The generator's unions with a type variable: generic procedures that take and give them, and their bodies."""
from .generator import fill
from .model import BOOLEAN, Entry, procedure, variables_in, written
from .unions import Unions

DEFINITIONS = ["(define-type-alias ($Maybe T) (union #f T))",
               "(define ($maybe (ok : boolean) (x : T)) : ($Maybe T) (if ok x #f))",
               "(define ($or-else (default : T) (x : (union #f T))) : T (if x x default))",
               """(define ($first-or (default : T) (x : (union string (list T)))) : T
                    (cond ((string? x) (display (string-length x)) default) ((null? x) default) (else (car x))))"""]
USES = ["($or-else $x ($maybe $test $y))", "($or-else $x #f)", "($or-else $x (findf $passes (list $y)))",
        "($first-or $x (list $y))", '($first-or $x "text")']
NARROWINGS = ["(let ((($u : (union string $type)) (if $test $y \"text\"))) (if (string? $u) $x $u))",
              "(let ((($u : ($Maybe $type)) (if $test $y #f))) (if $u $u $x))",
              "(let ((($u : (union null (Pair number $type))) (if $test (cons 1 $y) '())))"
              " (if (pair? $u) (cdr $u) $x))"]


class GenericUnions(Unions):
    def prelude(self):
        self.helpers = {name: self.name(name) for name in ("Maybe", "maybe", "or-else", "first-or")}
        self.has_generic_unions = self.chance(0.5)
        return super().prelude() + [fill(text, **self.helpers) for text in DEFINITIONS if self.has_generic_unions]

    def through_union(self, type, scope, depth):
        """Inference does not choose which member a variable stands for, so both values have their type written."""
        if not self.has_generic_unions or not variables_in(type) <= scope.nameable or self.members(type) is not None:
            return None
        x, y, may_narrow = self.name(), self.name(), type[0] in ("var", "number", "symbol", "vector", "->")
        inner = scope.with_entries({x: Entry(type), y: Entry(type)})
        template = self.random.choice(USES + NARROWINGS * 2 * may_narrow)
        parts = {"test": BOOLEAN, "passes": procedure([type], BOOLEAN)}
        use = fill(template, x=x, y=y, u=self.name(), type=written(type), **self.helpers,
                   **{name: self.expression(part, inner, 1) for name, part in parts.items() if f"${name}" in template})
        return fill("(let ((($x : $type) $a) (($y : $type) $b)) $use)", x=x, y=y, type=written(type), use=use,
                    a=self.expression(type, scope, depth), b=self.expression(type, scope, depth - 1))

    def ways(self):
        return super().ways() + [self.through_union] * 3
