"""Large programs, for timing the compiler. Each function takes a size and returns the text."""
from collections.abc import Callable

L5_GROUP = """(define step{i}
  (lambda (f x)
    (let ((y (+ (f x) {i})))
      (if (< y 100) (step{j} f y) (- y x)))))
(define (check{i} : (number * boolean -> boolean))
  (lambda ((n : number) (b : boolean)) : boolean
    (letrec ((count (lambda (k) (if (= k 0) b (count (- k 1))))))
      (if (> (step{i} (same (lambda (z) (* z 2))) n) 0) (count 3) (same b)))))
"""
OCAML_GROUP = """let step{i} =
  fun f x ->
    let y = f x + {i} in
      if y < 100 then step{j} f y else y - x
let check{i} : int -> bool -> bool =
  fun (n : int) (b : bool) : bool ->
    let rec count = fun k -> if k = 0 then b else count (k - 1) in
      if step{i} (same (fun z -> z * 2)) n > 0 then count 3 else same b
"""
UNKNOWN = "(length (command-line))"


def repeated(template: str, count: int, step: int = 1) -> str:
    return "".join(template.format(i=i, j=i // 2, before=i - 1) for i in range(1, count + 1, step))


def big_l5(lines: int) -> str:
    return ("(define same (lambda (x) x))\n(define step0 (lambda (f x) (+ (f x) 0)))\n"
            + repeated(L5_GROUP, lines // 8) + repeated("(display (check{i} 1 #t))\n", lines // 8, 10))


def big_ocaml(lines: int) -> str:
    """The same definitions as big_l5 has."""
    return ("let same = fun x -> x\nlet step0 = fun f x -> f x + 0\n" + repeated(OCAML_GROUP, lines // 8)
            + repeated("let () = print_string (string_of_bool (check{i} 1 true))\n", lines // 8, 10))


SHAPES: dict[str, Callable[[int], str]] = {
    "definitions": lambda n: f"(define x0 {UNKNOWN})" + repeated("(define x{i} (+ x{before} 1))\n", n) + f"x{n}",
    "one body": lambda n: "(define (f x)" + repeated("(set! x (+ x {i}))\n", n) + f"x) (f {UNKNOWN})",
    "one cond": lambda n: "(define (f x) (cond" + repeated("((= x {i}) {j})\n", n) + f"(else 0))) (f {UNKNOWN})",
    "one letrec": lambda n: (f"(letrec ((f0 (lambda (x) (f{n} x)))"
                             + repeated("(f{i} (lambda (x) (if (= x 0) {i} (f{before} (- x 1)))))\n", n)
                             + f") (f0 {UNKNOWN}))"),
    "quoted list": lambda n: "(length '(" + repeated("{i}\n", n) + "))",
    "errors": lambda n: repeated('(+ {i} "text")\n', n)}


def lambdas_in_a_list(count: int) -> tuple[str, str]:
    return ("(define all (list" + repeated("(lambda (x) (+ (* x {i}) {j}))\n", count)
            + f")) (foldl (lambda (f x) (modulo (f x) 1009)) {UNKNOWN} all)",
            "let all = [" + repeated("(fun x -> x * {i} + {j});\n", count)
            + "] let () = print_int (List.fold_left (fun x f -> f x mod 1009) (Array.length Sys.argv - 1) all)")


def recursive_procedures(count: int) -> tuple[str, str]:
    return (f"(define n {UNKNOWN})"
            + repeated("(define (f{i} x) (if (< x 1) {i} (+ (f{i} (- x 1)) (f{i} (- x 2)))))\n(display (f{i} n))\n",
                       count),
            "let n = Array.length Sys.argv - 1\n"
            + repeated("let rec f{i} x = if x < 1 then {i} else f{i} (x - 1) + f{i} (x - 2)\n"
                       "let () = print_int (f{i} n)\n", count))


# Each gives a program in L5, and its twin in OCaml.
MANY_PROCEDURES = {"lambdas in a list": lambdas_in_a_list, "recursive procedures, all used": recursive_procedures}
