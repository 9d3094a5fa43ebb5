/* Every row of the table of rules has a program that it accepts, and one that it refuses. */
#include "unit.h"

#include <string.h>

#include "explain/explain.h"
#include "sema/rules/rule.h"

typedef struct Example {
    const char *right;
    const char *type;
    const char *wrong;
    const char *blamed; /* the text that the error underlines */
} Example;

#define COIN "(define-type Coin (copper) (note (worth : number))) "

static const Example examples[NODE_KIND_COUNT] = {
    [NODE_NUMBER] = {"1", "number", "(not 1)", "1"},
    [NODE_BOOLEAN] = {"#t", "boolean", "(abs #t)", "#t"},
    [NODE_STRING] = {"\"s\"", "string", "(abs \"s\")", "\"s\""},
    [NODE_VARIABLE] = {"not", "(boolean -> boolean)", "nowhere", "nowhere"},
    [NODE_QUOTE] = {"'(a . 1)", "(Pair symbol number)", "(length '(a 1))", "'(a 1)"},
    [NODE_LAMBDA] = {"(lambda (x) (+ x 1))", "(number -> number)", "(lambda () : string 1)", "1"},
    [NODE_IF] = {"(if #t 1 2)", "number", "(if #t 1 #f)", "#f"},
    [NODE_CALL] = {"(< 1 2)", "boolean", "(not)", "(not)"},
    [NODE_SET] = {"(define x 1) (set! x 2)", "void", "(define x 1) (set! x #t)", "#t"},
    [NODE_LET] = {"(let ((x 1)) x)", "number", "(let (((x : string) 1)) x)", "1"},
    [NODE_LET_STAR] = {"(let* ((x 1) (x (= x 1))) x)", "boolean",
                       "(let* ((x 1) ((y : string) x)) y)", "1"},
    [NODE_NAMED_LET] = {"(let go ((i 0)) (if (< i 9) (go 9) 'a))", "symbol",
                        "(let go ((i 0)) (go #t))", "#t"},
    [NODE_LETREC] = {"(letrec ((f (lambda (n) (f (- n 1))))) f)", "(number -> T1)",
                     "(letrec (((f : number) abs)) f)", "abs"},
    [NODE_DEFINE] = {"(define x 1)", "void", "(define (x : string) 1)", "1"},
    [NODE_BODY] = {"(define x 1) x #t", "boolean", "(lambda () (not 1) 2)", "1"},
    [NODE_BEGIN] = {"(begin 1 'a)", "symbol", "(not (begin #t 2))", "2"},
    [NODE_COND] = {"(cond (#f 1) (else 2))", "number", "(cond (0 1) (else 2))", "0"},
    [NODE_WHEN] = {"(when #t (newline))", "void", "(when #t 1)", "1"},
    [NODE_UNLESS] = {"(unless #t (newline))", "void", "(unless 0 (newline))", "0"},
    [NODE_TYPE_CASE] = {COIN "(type-case Coin (copper) (note (w) w) (else 1))", "number",
                        COIN "(type-case Coin 5 (else 1))", "5"},
    [NODE_MATCH] = {COIN "(match (copper) ((note w) w) (_ 1))", "number",
                    "(match 1 (\"a\" 1) (_ 2))", "\"a\""},
    [NODE_DEFINE_TYPE] = {COIN "note-worth", "(Coin -> number)", COIN "(note #t)", "#t"},
    [NODE_CHARACTER] = {"#\\a", "char", "(abs #\\a)", "#\\a"},
    [NODE_IF_THEN] = {"(if #t (newline))", "void", "(if #t 1)", ")"},
    [NODE_DO] = {"(do ((i 0 (+ i 1))) ((= i 9) 'a))", "symbol", "(do ((i 0 #t)) (#f))", "#t"},
    [NODE_CASE] = {"(case 1 ((1 2) 'a) (else 'b))", "symbol", "(case 1 ((1 a) 2) (else 3))", "a"},
    [NODE_QUASIQUOTE] = {"`(1 ,(abs 2))", "(list number)", "`(1 ,@2)", "2"},
    [NODE_COND_ARROW] = {"(cond (#t => not) (else #f))", "boolean", "(cond (#t => 1) (else #f))",
                         "1"},
    [NODE_DELAYED] = {"#lang racket\n(require rackunit) (test-case \"a\" 1)", "void",
                      "#lang racket\n(require rackunit) (test-case 1 2)", "1"},
    [NODE_WITH_HANDLERS] = {"(with-handlers ((exn? exn-message)) \"a\")", "string",
                            "(with-handlers ((exn? exn-message)) 1)", "exn-message"},
    [NODE_VECTOR] = {"#(1 2)", "(vector number)", "(abs #(1))", "#(1)"},
    [NODE_DEFINE_ALIAS] = {"(define-type-alias N (list N)) (lambda ((n : N)) (car n))", "(N -> N)",
                           "(define-type-alias N (union N void))", "N"},
    [NODE_FOREIGN] = {"(define-foreign f \"atoi\" (string -> int)) f", "(string -> number)",
                      "(define-foreign f \"atoi\" (string -> number))", "number"},
    [NODE_REQUIRE] = {"(require racket/list)", "void", "(require \"alone.l5\")", "\"alone.l5\""},
    [NODE_PROVIDE] = {"(define x 1) (provide x)", "void", "(provide nothing)", "nothing"},
};

static void check_example(const Example *example) {
    Buffer type = {.arena = &unit_arena};
    print_program_type(&type, unit_check(example->right));
    CU_ASSERT_EQUAL(unit_diagnostics.error_count, 0);
    ASSERT_TEXT(buffer_text(&type), arena_printf(&unit_arena, "%s\n", example->type));
    const Program *program = unit_check(example->wrong);
    CU_ASSERT_EQUAL_FATAL(unit_diagnostics.error_count, 1);
    ASSERT_TEXT(source_text(program->source, unit_diagnostics.all.items[0]->span), example->blamed);
}

/* No form of L5 is an operation; the programs in SimPL and TFAE test that rule. */
static void accepts_and_refuses_by_each_rule(void) {
    for (int kind = 0; kind < NODE_KIND_COUNT; kind++) {
        if (kind != NODE_ERROR && kind != NODE_OPERATION) {
            CU_ASSERT_PTR_NOT_NULL_FATAL(examples[kind].right);
            check_example(&examples[kind]);
        }
    }
}

static void gives_each_rule_a_name_of_its_own(void) {
    NameTable names = {.arena = &unit_arena};
    for (int kind = 0; kind < NODE_KIND_COUNT; kind++) {
        CU_ASSERT(name_is_new(&names, rule_of(kind)->name));
    }
}

UNIT_SUITE(rules, UNIT_TEST(accepts_and_refuses_by_each_rule),
           UNIT_TEST(gives_each_rule_a_name_of_its_own));
