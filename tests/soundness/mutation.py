"""Changes to a well-typed program that may or may not keep it so, and the search for a smaller failing one."""
import random

from l5syntax import Number, Symbol

from .generator import MAIN, Generator, fill
from .model import Scope

# Each hides state behind one name: how to define it, to store $x, and to get a list of what was stored.
HIDDEN_STATE = [
    ("(define $c '())", "(set! $c (list $x))", "$c"),
    ("(define $c (make-vector 1 '()))", "(vector-set! $c 0 (list $x))", "(vector-ref $c 0)"),
    ("(define $c (cons 0 (make-vector 1 '())))", "(vector-set! (cdr $c) 0 (list $x))", "(vector-ref (cdr $c) 0)"),
    ("(define $c (let ((old '())) (lambda (new) (let ((was old)) (set! old new) was))))", "($c (list $x))", "($c '())"),
    ("(define ($c : (vector (list T))) (make-vector 1 '()))", "(vector-set! $c 0 (list $x))", "(vector-ref $c 0)"),
    ("(define $c (if #t (make-vector 1 '()) (make-vector 1 '())))", "(vector-set! $c 0 (list $x))",
     "(vector-ref $c 0)"),
    ("(define $c (box '()))", "(set-box! $c (list $x))", "(unbox $c)"),
    ("(define $c (make-hash))", "(hash-set! $c 0 (list $x))", "(hash-ref $c 0)"),
    ("(define $c (lambda () '()))", "(set! $c (lambda () (list $x)))", "($c)")]
SELF_CONTAINING = ["(lambda (x) (x x))", "(lambda (x) (set! x (list x)))", "(lambda (x) (if #t x (car x)))",
                   "(lambda (v) (vector-set! v 0 v))", "(letrec ((f (lambda () f))) f)"]
UNCHANGED = {"quote", "define-type", "define-foreign", "require", "provide"}


def copied(form):
    return list(map(copied, form)) if isinstance(form, list) else form


def paths_in(files):
    """The name of a file and the indices that lead to each part of it."""
    def add(form, path):
        for index, part in enumerate(form):
            found.append((*path, index))
            if isinstance(part, list) and part and not (isinstance(part[0], Symbol) and part[0] in UNCHANGED):
                add(part, found[-1])
    found = []
    for name, forms in files.items():
        add(forms, (name,))
    return found


def part_at(whole, path):
    return part_at(whole[path[0]], path[1:]) if path else whole


def replaced(whole, path, parts):
    """With any number of parts in the place of one. All that is off the path is shared."""
    changed = whole.copy()
    if len(path) == 1:
        changed[path[0]:path[0] + 1] = parts
    else:
        changed[path[0]] = replaced(whole[path[0]], path[1:], parts)
    return changed


def extended(files, forms):
    return files | {MAIN: files[MAIN] + forms}


def misuse_of_state(chooser, files):
    """Stores a value of some type, and then uses what was stored as a number. The state may be in a module."""
    generator = Generator(chooser.getrandbits(32))
    value = generator.introduce(generator.type(Scope({}), 0), Scope({}), 0)
    define, store, load = (fill(text, c=Symbol("cell"), x=value) for text in chooser.choice(HIDDEN_STATE))
    use = fill("(display (+ 1 (car $held)))", held=load)
    if chooser.random() < 0.7:
        return extended(files, [define, store, use])
    return extended(files, [fill('(require "cell.scm")'), use]) | {"cell.scm": [fill("(provide cell)"), define, store]}


def with_infinite_type(files, seed):
    """No run of this would go wrong, but it must be refused all the same."""
    return extended(files, [fill(random.Random(seed).choice(SELF_CONTAINING))])


def mutate(files, paths, seed):
    """Returns None if the change that was drawn makes no difference."""
    chooser = random.Random(seed)
    if chooser.random() < 0.1:
        return misuse_of_state(chooser, files)
    at = chooser.randrange(len(paths))
    path = paths[at]
    part, other = part_at(files, path), part_at(files, chooser.choice(paths[max(0, at - 25):at + 25]))
    way = chooser.choice(["copy", "copy", "copy", "swap", "drop", "unwrap", "assign"])
    if way == "swap" and path[-1] > 0:
        before = (*path[:-1], path[-1] - 1)
        return replaced(replaced(files, path, []), before, [part, part_at(files, before)])
    if way == "unwrap" and isinstance(part, list) and part:
        return replaced(files, path, [chooser.choice(part)])
    if way == "assign" and isinstance(other, Symbol):
        return replaced(files, path, [fill("(begin (set! $name $x) $y)", name=other, x=part, y=copied(part))])
    if way == "drop":
        return replaced(files, path, [])
    return replaced(files, path, [copied(other)]) if other != part else None


def shrink(files, still_fails):
    """Drops or simplifies one part at a time, for as long as the failure stays. Whole forms go first, from the end."""
    for path in reversed([path for path in paths_in(files) if len(path) == 2]):
        files = next(filter(still_fails, [replaced(files, path, [])]), files)
    at = 0
    while at < len(paths := paths_in(files)):
        part = part_at(files, paths[at])
        smaller = [[]] + ([[Number("0")], [True]] + [[inner] for inner in part[1:]] if isinstance(part, list) else [])
        found = next(filter(still_fails, (replaced(files, paths[at], parts) for parts in smaller)), None)
        files, at = found or files, at + (found is None)
    return files
