"""The generator's loops that allocate, and calls at which several closures meet."""
from l5syntax import Number

from .generator import Generator, fill
from .model import NUMBER, Entry, procedure

FIRST_INDICES = [0, 0, 0, 1, -2, 2 ** 31 - 2, 2 ** 53 - 12, -2 ** 53]
MEETINGS = ["""(let (($fs (list->vector (list @closures))))
                 (let $loop (($i 0) ($x $first))
                   (if (> $i $count) $x ($loop (+ $i 1) ((vector-ref $fs (modulo $i $count)) @operands)))))""",
            """(let $loop (($fs (list @closures)) ($i 0) ($x $first))
                 (if (null? $fs) $x ($loop (cdr $fs) (+ $i 1) ((car $fs) @operands))))""",
            """(let $loop (($i 0) ($x $first))
                 (if (< $i $count) ($loop (+ $i 1) ((cond @clauses (else $last)) @operands)) $x))"""]
FILLINGS = [("list", "(let $loop (($i $from) ($xs '())) (if (< $i $to) ($loop (+ $i 1) (cons $item $xs)) $xs))"),
            ("list", "(let $loop (($i $from)) (if (< $i $to) (cons $item ($loop (+ $i 1))) '()))"),
            ("vector", """(let (($xs (make-vector (- $to $from) $first)))
                            (let $loop (($i $from))
                              (when (< $i $to) (vector-set! $xs (- $i $from) $item) ($loop (+ $i 1))))
                            $xs)""")]


class Heap(Generator):
    def meeting(self, type, scope, depth):
        """The counts lie on both sides of the most that a call tests for by name."""
        i, x, more = self.name("i"), self.name(), self.types(scope, 0, 1)
        step, inner = procedure([NUMBER, type, *more], type), scope.with_entries({i: Entry(NUMBER), x: Entry(type)})
        closures = [self.expression(step, scope, 0) if self.chance(0.2) else self.introduce(step, scope, 1 + (n < 2))
                    for n in range(self.random.choice([2, 2, 3, 4, 5, 6]))]
        clauses = [fill("((= $i $n) $f)", i=i, n=Number(str(n)), f=f) for n, f in enumerate(closures[:-1])]
        return fill(self.random.choice(MEETINGS), fs=self.name(), loop=self.name("loop"), i=i, x=x, closures=closures,
                    clauses=clauses, last=closures[-1], count=Number(str(len(closures))),
                    first=self.expression(type, scope, depth - 1),
                    operands=[i, x, *(self.expression(part, inner, 0) for part in more)])

    def filling(self, type, scope, depth):
        (kind, template), item, i, xs = self.random.choice(FILLINGS), self.type(scope, 1), self.name("i"), self.name()
        first = self.random.choice(FIRST_INDICES)
        filled = fill(template, loop=self.name("loop"), i=i, xs=self.name(), first=self.expression(item, scope, 0),
                      item=self.expression(item, scope.with_entries({i: Entry(NUMBER)}), 2),
                      to=Number(str(first + self.random.choice([1, 4, 12]))), **{"from": Number(str(first))})
        inner = scope.with_entries({xs: Entry((kind, item))})
        return fill("(let (($xs $filled)) $show $rest)", xs=xs, filled=filled, show=self.shown((kind, item), xs, inner),
                    rest=self.expression(type, inner, depth - 1))

    def ways(self):
        return super().ways() + [self.meeting, self.filling]
