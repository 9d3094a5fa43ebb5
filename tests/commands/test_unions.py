"""Unions and aliases at their limits, and in the views of a program."""
from harness import FolderTest

NARROWED = "(lambda ((x : (union number string))) : any (if (number? x) (+ x 1) x))"


def wide_union(count):
    members = [f"D{i}" for i in range(count)]
    return "".join(f"(define-type {name} (d{name}))" for name in members), members


def doubling(name, leaf):
    return f"(define-type-alias {name}0 {leaf})" + "".join(
        f"(define-type-alias {name}{i + 1} (union symbol (Pair {name}{i} {name}{i})))" for i in range(40))


class Unions(FolderTest):
    def test_the_most_members(self):
        types, members = wide_union(1000)
        forwards, backwards = " ".join(members), " ".join(reversed(members))
        self.assert_prints(self.on(f"{types} (lambda ((x : (union {forwards}))) : (union {backwards}) x)",
                                   "-fsyntax-only"), "")
        self.assert_fails(self.on(f"{types} (lambda ((x : (union {forwards} void))) x)", "-fsyntax-only"),
                          1, "limit of 1000")

    def test_aliases_that_double_are_compared_without_being_unfolded(self):
        aliases = doubling("A", "number") + doubling("B", "(union number string)")
        self.assert_prints(self.on(aliases + "(lambda ((a : A40)) : B40 a)", "-fsyntax-only"), "")
        self.assert_fails(self.on(aliases + "(lambda ((b : B40)) : A40 b)", "-fsyntax-only"), 1, "'A40'")

    def test_a_derivation_shows_narrowing_and_subsumption(self):
        derived = self.on(NARROWED, "--derive").stdout
        self.assertRegex(derived, r"x : number .*Narrow")
        self.assertRegex(derived, r": any .*Sub")

    def test_annotations_check_and_give_the_same_type(self):
        program = """(define (from n) (cons n (lambda () (from (+ n 1)))))
            (define (look key pairs) (let ((found (assoc key pairs))) (and found (cdr found))))
            (cons from (look 'a '((a . 1))))"""
        annotated = self.on(program, "--annotate").stdout
        self.assertIn("(lazy-list number)", annotated)
        self.assertIn("(union #f", annotated)
        self.assert_prints(self.on(annotated, "--type"), self.on(program, "--type").stdout)
