"""The generator's files, ports and calls of C."""
from l5syntax import String, Symbol

from .generator import Generator, fill
from .model import NUMBER, STRING, Entry

# The type of each C function, and the same procedure in L5, which stands in for it in the interpreter.
FOREIGN = {"cos": ("double -> double", "(lambda (a) (cos a))"),
           "fmod": ("double * double -> double", "(lambda (a b) (remainder a b))"),
           "pow": ("double * double -> double", "(lambda (a b) (expt a b))"),
           "abs": ("int -> int", "(lambda (a) (abs a))"), "labs": ("long -> long", "(lambda (a) (abs a))"),
           "strlen": ("string -> long",
                      "(lambda (s) (+ (string-length s) (count (lambda (c) (char<? #\\x7f c)) (string->list s))))")}
WRITERS = ["(display-to-file $x $path)",
           "(let (($port (open-output-file $path))) (display $x $port) (newline $port) (display $x $port)"
           " (close-output-port $port))"]
READERS = [(STRING, "(file->string $path)"), (("list", STRING), "(file->lines $path)"),
           (("list", STRING), """(let (($port (open-input-file $path)))
                                   (do (($x '() (cons (read-line $port) $x)))
                                       ((end-of-input? $port) (close-input-port $port) $x)))"""),
           (STRING, """(let (($port (open-input-file $path)))
                         (close-input-port $port)
                         (with-handlers ((exn:fail? (lambda ($x) "closed"))) (read-line $port)))"""),
           (STRING, """(begin (delete-file $path) (display (file-exists? $path))
                              (with-handlers ((exn:fail? (lambda ($x) "gone"))) (file->string $path)))""")]


def with_stand_ins(text):
    """Takes a text with a form on each line."""
    def line_for(line):
        words = line.split()
        return f"(define {words[1]} {FOREIGN[words[2][1:-1]][1]})" if line.startswith("(define-foreign ") else line
    return "\n".join(map(line_for, text.split("\n"))) if "(define-foreign " in text else text


class Outside(Generator):
    def prelude(self):
        self.foreign = {name: self.name("c") for name in self.random.sample(list(FOREIGN), self.random.choice([0, 2]))}
        return super().prelude() + [[Symbol("define-foreign"), own, String(name), fill(f"({FOREIGN[name][0]})")]
                                    for name, own in self.foreign.items()]

    def calling_c(self, type, scope, depth):
        if not self.foreign:
            return None
        name, x = self.random.choice(list(self.foreign)), self.name()
        operands = [self.expression(NUMBER, scope, depth) if word == "double"
                    else self.expression(STRING, scope, depth) if word == "string"
                    else fill("(- 2 (length $xs))", xs=self.expression(("list", NUMBER), scope, depth))
                    for word in FOREIGN[name][0].split()[:-2:2]]
        callee = self.foreign[name] if self.chance(0.7) else fill("(car (list $f))", f=self.foreign[name])
        return self.binding_result(x, NUMBER, [callee, *operands], type, scope, depth)

    def binding_result(self, x, found, value, type, scope, depth):
        return fill("(let (($x $value)) (display $x) $rest)", x=x, value=value,
                    rest=self.expression(type, scope.with_entries({x: Entry(found)}), depth))

    def filing(self, type, scope, depth):
        names = {"path": String(self.name("file") + ".txt"), "port": self.name("port"), "x": self.name()}
        found, reader = self.random.choice(READERS)
        value = fill("(let (($x $value)) $write $read)", value=self.expression(self.type(scope, 1), scope, depth),
                     write=fill(self.random.choice(WRITERS), **names), read=fill(reader, **names), x=names["x"])
        return self.binding_result(self.name(), found, value, type, scope, depth)

    def ways(self):
        return super().ways() + [self.calling_c, self.filing]
