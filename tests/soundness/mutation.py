"""Changes to a well-typed program that may or may not keep it so, and the search for a smaller failing one."""
import copy
import random

from l5syntax import Number, Symbol, is_form

from .generator import Generator, fill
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
    ("(define $c (lambda () '()))", "(set! $c (lambda () (list $x)))", "($c)")]
SELF_CONTAINING = ["(lambda (x) (x x))", "(lambda (x) (set! x (list x)))", "(lambda (x) (if #t x (car x)))",
                   "(lambda (v) (vector-set! v 0 v))", "(letrec ((f (lambda () f))) f)"]


def places(form):
    """Each list and index at which there is a part, outside of quotations and declared types."""
    if isinstance(form, list) and not is_form(form, "quote") and not is_form(form, "define-type"):
        for index, part in enumerate(form):
            yield form, index
            yield from places(part)


def misuse_of_state(chooser, seed):
    """Stores a value of some type, and then uses what was stored as a number."""
    generator = Generator(chooser.getrandbits(32))
    value = generator.introduce(generator.type(Scope({}), 0), Scope({}), 0)
    define, store, load = (fill(text, c=Symbol(f"cell{seed}"), x=value) for text in chooser.choice(HIDDEN_STATE))
    return [define, store, fill("(display (+ 1 (car $held)))", held=load)]


def with_infinite_type(forms, seed):
    """No run of this would go wrong, but it must be refused all the same."""
    return forms + [fill(random.Random(seed).choice(SELF_CONTAINING))]


def mutate(forms, seed):
    chooser, forms = random.Random(seed), copy.deepcopy(forms)
    if chooser.random() < 0.15:
        return forms + misuse_of_state(chooser, seed)
    everywhere = list(places(forms))
    at = chooser.randrange(len(everywhere))
    parent, index = everywhere[at]
    other, other_index = chooser.choice(everywhere[max(0, at - 25):at + 25])
    way = chooser.choice(["copy", "copy", "copy", "swap", "drop", "unwrap", "assign"])
    if way == "copy":
        parent[index] = copy.deepcopy(other[other_index])
    elif way == "swap":
        parent[index], parent[index - 1] = parent[index - 1], parent[index]
    elif way == "drop":
        del parent[index]
    elif way == "unwrap" and isinstance(parent[index], list) and parent[index]:
        parent[index] = chooser.choice(parent[index])
    elif isinstance(other[other_index], Symbol):
        parent[index] = fill("(begin (set! $name $x) $y)", name=other[other_index], x=parent[index],
                             y=copy.deepcopy(parent[index]))
    return forms


def shrink(forms, still_fails):
    """Drops or simplifies one part at a time, for as long as the failure stays."""
    at = 0
    while at < len(list(places(forms))):
        parent, index = list(places(forms))[at]
        part = parent[index]
        smaller = [[]] + ([[Number("0")], [True]] + [[inner] for inner in part[1:]] if isinstance(part, list) else [])
        for replacement in smaller:
            parent[index:index + 1] = replacement
            if still_fails(forms):
                break
            parent[index:index + len(replacement)] = [part]
        else:
            at += 1
    return forms
