/* Each optimising pass does its work, and none of it is done at -O0. That they keep a program's
 * meaning is for the programs and the soundness tests to show. */
#include "unit.h"

#include <string.h>

#include "backend/compile.h"

/* A number that the compiler cannot know. */
#define UNKNOWN "(string->number (read-line))"

static int count_in_ir(const char *text, bool optimize, const char *word) {
    Buffer ir = {.arena = &unit_arena};
    const Program *program = unit_check(text);
    CU_ASSERT_EQUAL_FATAL(unit_diagnostics.error_count, 0);
    compile_to_ir_text(&ir, program, (CompileOptions){.optimize = optimize, .verify = true});
    int count = 0;
    for (const char *at = buffer_text(&ir); (at = strstr(at, word)) != NULL; at++) {
        count++;
    }
    return count;
}

#define ASSERT_COUNTS(text, word, plain, optimized)                                                \
    CU_ASSERT_EQUAL(count_in_ir(text, false, word), plain);                                        \
    CU_ASSERT_EQUAL(count_in_ir(text, true, word), optimized)

static void folds_constants_and_known_branches(void) {
    ASSERT_COUNTS("(if (< 1 2) (car (cons (* 6 7) 0)) 0)", "print-result 42", 0, 1);
}

static void prunes_unused_values_and_globals(void) {
    ASSERT_COUNTS("(define unread (cons 1 2)) 0", "= pair", 1, 0);
}

static void inlines_small_functions(void) {
    ASSERT_COUNTS("(define (square x) (* x x)) (square (square " UNKNOWN "))", "call square", 2, 0);
}

static void lifts_free_variables_without_a_closure(void) {
    ASSERT_COUNTS("(let ((n " UNKNOWN ")) (let up ((i 0)) (if (< i n) (+ 1 (up (+ i 1))) 0)))",
                  "closure", 0, 0);
}

static void makes_a_loop_of_a_self_tail_call(void) {
    ASSERT_COUNTS("(let go ((i " UNKNOWN ")) (if (< i 9) (go (+ i 1)) i))", "call go", 2, 0);
}

static void makes_a_loop_of_recursion_under_a_constructor(void) {
    ASSERT_COUNTS("(let up ((n " UNKNOWN ")) (if (= n 0) '() (cons n (up (- n 1)))))", "loop", 0,
                  1);
}

static void specializes_for_a_known_procedure(void) {
    ASSERT_COUNTS("(cons (map abs '(1)) (map sqrt '(2)))", "apply", 1, 0);
}

static void takes_a_private_variable_out_of_the_heap(void) {
    ASSERT_COUNTS("(let ((n 0)) (for-each (lambda (x) (set! n (+ n x))) '(1 2)) n)", "cell", 1, 0);
}

static void reads_and_writes_a_variable_once_in_a_run(void) {
    const char *text = "(define n " UNKNOWN ") (set! n (+ n 1)) (set! n (* n n)) n";
    ASSERT_COUNTS(text, "get n", 4, 0);
    ASSERT_COUNTS(text, "set n", 3, 0);
}

static void finds_the_bounds_of_a_counter(void) {
    ASSERT_COUNTS("(let go ((i 0)) (when (< i 2) (display i) (go (+ i 1))))", ":0..2)", 0, 1);
}

static void carries_a_constant_into_a_function(void) {
    ASSERT_COUNTS("(define (f n k) (if (< n 1) 0 (+ (modulo n k) (f (- n 1) k)))) (f " UNKNOWN
                  " 77)",
                  " 77\n", 1, 3);
}

static void checks_the_heap_once_for_several_allocations(void) {
    ASSERT_COUNTS("(list 1 2 3)", "reserve", 3, 1);
}

static void saves_roots_only_around_what_may_collect(void) {
    ASSERT_COUNTS("(define (size xs) (if (null? xs) 0 (+ (size (cdr xs)) (car xs)))) (size '(1))",
                  "saving", 0, 0);
    ASSERT_COUNTS("(let ((line (read-line))) (string=? (read-line) line))", "(saving line", 1, 1);
}

static void keeps_a_root_in_its_slot(void) {
    const char *text = "(let* ((a (read-line)) (b (read-line)) (c (read-line))) (display a) "
                       "(read-line) (display b))";
    ASSERT_COUNTS(text, "(saving b", 2, 2);
}

static void carries_bounds_through_the_heap(void) {
    ASSERT_COUNTS("(define v (make-vector 2 3)) (vector-set! v 1 9) (vector-ref v " UNKNOWN ")",
                  ":3..9", 0, 1);
}

static void saves_no_roots_around_closures_that_cannot_collect(void) {
    ASSERT_COUNTS("(let* ((f (if (< " UNKNOWN " 0) (lambda (x) x) (lambda (x) (* x x))))"
                  "       (line (read-line))) (display (f 2)) line)",
                  "(saving line", 1, 0);
}

static void drops_the_check_for_a_sole_variant(void) {
    ASSERT_COUNTS("(define-type P (p (x : number))) (p-x (vector-ref (make-vector 1 (p 1)) 0))",
                  "check-variant", 1, 0);
}

static void tries_the_base_case_before_a_branching_recursion(void) {
    ASSERT_COUNTS("(define (f n) (if (< n 2) n (+ (f (- n 1)) (f (- n 2))))) (f " UNKNOWN ")",
                  "= < ", 1, 3);
    ASSERT_COUNTS("(define (f n) (if (< n 2) n (+ 1 (f (- n 1))))) (f " UNKNOWN ")", "= < ", 1, 1);
}

static void passes_fields_round_a_loop_unless_the_variant_is_needed(void) {
    const char *loop =
        "(define-type P (p (x : number) (y : number)))"
        "(let go ((at (p 0 1))) (if (< (p-x at) " UNKNOWN ") (go (p (p-y at) 2)) %s))";
    ASSERT_COUNTS(arena_printf(&unit_arena, loop, "(p-y at)"), "= variant", 2, 0);
    ASSERT_COUNTS(arena_printf(&unit_arena, loop, "at"), "= variant", 2, 2);
}

static void knows_the_length_of_a_vector(void) {
    ASSERT_COUNTS("(vector-length (make-vector 77 0))", "print-result 77", 0, 1);
}

static bool c_has(const char *code, const char *definitions, const char *use) {
    Buffer c = {.arena = &unit_arena};
    const Program *program = unit_check(arena_printf(&unit_arena, "%s %s", definitions, use));
    CU_ASSERT_EQUAL_FATAL(unit_diagnostics.error_count, 0);
    compile_to_c(&c, program, (CompileOptions){.optimize = true, .verify = true});
    return strstr(buffer_text(&c), code) != NULL;
}

static const char points[] =
    "(define-type P (p (x : number))) (define v (make-vector 2 (p 3))) (vector-set! v 1 (p 9))";

static bool packs(const char *use) {
    return c_has("l5_pack(9)", points, use);
}

static void saves_roots_only_for_those_closures_of_a_call_that_collect(void) {
    const char *use = "(display (f \"\"))";
    const char *pick = "(define f (if (< " UNKNOWN " 0) (lambda (s) %s) (lambda (s) (read-line))))";
    CU_ASSERT_TRUE(c_has("_entry(NULL", arena_printf(&unit_arena, pick, "s"), use));
    CU_ASSERT_FALSE(c_has("_entry(NULL", arena_printf(&unit_arena, pick, "(read-line)"), use));
}

static void unwraps_a_field_that_is_only_read(void) {
    const char *wrapper = "= l5_new(L5_HEADER(L5_VARIANT";
    CU_ASSERT_FALSE(c_has(wrapper, points, "(p-x (vector-ref v 1))"));
    CU_ASSERT_TRUE(c_has(wrapper, points, "(display v)"));
    CU_ASSERT_TRUE(c_has(wrapper, points, "(eq? (vector-ref v 0) (vector-ref v 1))"));
}

static void lays_two_fields_out_as_a_pair_unless_a_header_tells_variants_apart(void) {
    const char *header = "= l5_new(L5_HEADER(L5_VARIANT";
    const char *use = "(define (grow n) (if (< n 1) (leaf) (node (grow (- n 1)) (grow (- n 2))))) "
                      "(node? (node-left (grow 9)))";
    CU_ASSERT_FALSE(
        c_has(header, "(define-type Tree (leaf) (node (left : Tree) (right : Tree)))", use));
    CU_ASSERT_TRUE(c_has(
        header, "(define-type Tree (leaf) (node (left : Tree) (right : Tree)) (bud (n : number)))",
        use));
}

static void keeps_numbers_raw_and_first(void) {
    const char *type = "(define-type S (s (name : string) (x : number) (y : number))) (define v "
                       "(make-vector 2 (s \"\" 0.5 1)))";
    CU_ASSERT_TRUE(c_has("[1] = l5_raw(0.5)", type, "(s-x (vector-ref v 1))"));
    CU_ASSERT_FALSE(c_has("l5_raw(0.5)", type, "v"));
}

static void shrinks_items_to_their_range(void) {
    const char *ones = "(define v (make-vector 99 1))";
    CU_ASSERT_TRUE(c_has("99.0, L5_BYTE_VECTOR", ones, "(vector-set! v 0 256) (vector-ref v 1)"));
    CU_ASSERT_TRUE(c_has("99.0, L5_HALF_VECTOR", ones, "(vector-set! v 0 257) (vector-ref v 1)"));
    CU_ASSERT_FALSE(c_has("l5_make_small_items", ones, "(vector-set! v 0 4294967297)"));
    CU_ASSERT_FALSE(c_has("l5_make_small_items", ones, "(length (vector->list v))"));
    CU_ASSERT_FALSE(c_has("l5_make_small_items", ones, "v"));
}

static void drops_the_check_of_an_index_that_is_within_bounds(void) {
    const char *ones = "(define v (make-vector 99 1))";
    CU_ASSERT_TRUE(c_has("l5_index_proved", ones, "(vector-ref v 98)"));
    CU_ASSERT_FALSE(c_has("l5_index_proved", ones, "(vector-ref v 99)"));
}

static void packs_whole_numbers_that_the_runtime_cannot_see(void) {
    CU_ASSERT_TRUE(packs("(p-x (vector-ref v 1))"));
    CU_ASSERT_FALSE(packs("(display v)"));
    CU_ASSERT_FALSE(packs("(hash-set! (make-hash) 1 v)"));
    CU_ASSERT_FALSE(packs("(vector-set! v 0 (p 0.5))"));
}

UNIT_SUITE(passes, UNIT_TEST(folds_constants_and_known_branches),
           UNIT_TEST(prunes_unused_values_and_globals), UNIT_TEST(inlines_small_functions),
           UNIT_TEST(lifts_free_variables_without_a_closure),
           UNIT_TEST(makes_a_loop_of_a_self_tail_call),
           UNIT_TEST(makes_a_loop_of_recursion_under_a_constructor),
           UNIT_TEST(specializes_for_a_known_procedure),
           UNIT_TEST(takes_a_private_variable_out_of_the_heap),
           UNIT_TEST(reads_and_writes_a_variable_once_in_a_run),
           UNIT_TEST(finds_the_bounds_of_a_counter), UNIT_TEST(carries_a_constant_into_a_function),
           UNIT_TEST(checks_the_heap_once_for_several_allocations),
           UNIT_TEST(saves_roots_only_around_what_may_collect),
           UNIT_TEST(carries_bounds_through_the_heap),
           UNIT_TEST(saves_no_roots_around_closures_that_cannot_collect),
           UNIT_TEST(saves_roots_only_for_those_closures_of_a_call_that_collect),
           UNIT_TEST(drops_the_check_for_a_sole_variant),
           UNIT_TEST(packs_whole_numbers_that_the_runtime_cannot_see),
           UNIT_TEST(tries_the_base_case_before_a_branching_recursion),
           UNIT_TEST(passes_fields_round_a_loop_unless_the_variant_is_needed),
           UNIT_TEST(knows_the_length_of_a_vector), UNIT_TEST(unwraps_a_field_that_is_only_read),
           UNIT_TEST(shrinks_items_to_their_range), UNIT_TEST(keeps_numbers_raw_and_first),
           UNIT_TEST(lays_two_fields_out_as_a_pair_unless_a_header_tells_variants_apart),
           UNIT_TEST(drops_the_check_of_an_index_that_is_within_bounds),
           UNIT_TEST(keeps_a_root_in_its_slot));
