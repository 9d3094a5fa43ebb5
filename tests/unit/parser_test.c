#include "unit.h"

#include "syntax/print.h"
#include "syntax/walk.h"

static const char every_form[] =
    "(define-type (Tree T) (tip) (fork (left : (Tree T)) (item : T)))\n"
    "(define (x : number) 1.5)\n"
    "(define (f a (b : string)) : void (define c '(a \"s\\n\" #t . 2)) (set! x 1e+21))\n"
    "(lambda ((g : (Empty -> (number * T -> T)))) (if #f (g) (g)))\n"
    "(let ((a 1) ((b : boolean) #t)) (let* ((c a)) (letrec ((d c)) (let go ((i d)) (go i)))))\n"
    "(begin (when #t 1 2) (unless #f 3) (cond (#t 4) (else 5)))\n"
    "(type-case Tree t (fork (l i) i) (else 0))\n";

static const char *printed(const char *text) {
    Buffer out = {.arena = &unit_arena};
    print_program(&out, unit_parse(text));
    return buffer_text(&out);
}

static void prints_every_form_as_it_was_written(void) {
    ASSERT_TEXT(printed(every_form), every_form);
    CU_ASSERT_EQUAL(unit_diagnostics.error_count, 0);
}

static void reads_other_spellings_as_the_same_tree(void) {
    ASSERT_TEXT(printed("(L5 [f (quote (a . (b . ()))) #;(skipped) #true])"), "(f '(a b) #t)\n");
}

static void check_span(void *parent, Node *node) {
    CU_ASSERT(node->span.start < node->span.end &&
              span_contains(((Node *)parent)->span, node->span));
    for_each_child(node, check_span, node);
}

static void puts_each_node_inside_its_parent(void) {
    Program *program = unit_parse(every_form);
    for_each_child(program->body, check_span, program->body);
    program = unit_parse("  (f  \"é\" x)");
    const Node *call = program->body->scope.forms.items[0];
    ASSERT_TEXT(source_text(program->source, call->span), "(f  \"é\" x)");
    ASSERT_TEXT(source_text(program->source, call->call.operands.items[1]->span), "x");
}

static void goes_on_after_an_error(void) {
    ASSERT_TEXT(printed("(f (if 1) 2) (g (lambda) 3)"), "(f ? 2)\n(g ? 3)\n");
    CU_ASSERT_EQUAL(unit_diagnostics.error_count, 2);
    unit_parse("(lambda ((x : T)) (lambda ((y : TT -> T))");
    CU_ASSERT_EQUAL(unit_diagnostics.error_count, 1);
}

/* Taking it back would leave a broken program with no error, for the back end to meet. */
static void keeps_the_error_of_a_mended_form(void) {
    unit_check("(lambda (s) (type-case s (a (x)) x) (b () 1)))");
    CU_ASSERT(unit_diagnostics.error_count > 0);
    Diagnostics found = {.arena = &unit_arena};
    parse_program(
        &unit_arena,
        &(Input){
            .language = language_named("tfae"), .path = "", .bytes = "{1 (a (b c (", .size = 12},
        &found);
    CU_ASSERT(found.error_count > 0);
}

static void reads_and_prints_types(void) {
    static const char *const types[] = {"number",
                                        "T1",
                                        "(Empty -> void)",
                                        "(T * T -> boolean)",
                                        "(number -> (number -> boolean))",
                                        "((T1 -> T2) * (list T1) -> (Pair T2 (vector string)))"};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        Buffer out = {.arena = &unit_arena};
        print_type_expr(
            &out, parse_type(&unit_arena, unit_parse("0")->names, types[i], &unit_diagnostics));
        ASSERT_TEXT(buffer_text(&out), types[i]);
    }
}

UNIT_SUITE(parser, UNIT_TEST(prints_every_form_as_it_was_written),
           UNIT_TEST(reads_other_spellings_as_the_same_tree),
           UNIT_TEST(puts_each_node_inside_its_parent), UNIT_TEST(goes_on_after_an_error),
           UNIT_TEST(keeps_the_error_of_a_mended_form), UNIT_TEST(reads_and_prints_types));
