#include "unit.h"

#include "sema/types/print.h"
#include "sema/types/scheme.h"
#include "sema/types/unify.h"

static Types types;
static Conflict conflict;

#define NUMBER types.simple[TYPE_NUMBER]
#define STRING types.simple[TYPE_STRING]

static Type *start(void) {
    types_start(&types, &unit_arena, 0);
    return type_variable(&types);
}

static const char *text(Type *type) {
    TypePrinter printer = type_printer(&unit_arena, &language_l5);
    return type_text(&printer, type);
}

static bool agree(Type *a, Type *b) {
    return unify(&types, a, b, NULL, &conflict);
}

static Type *pair(Type *car, Type *cdr) {
    return type_pair(&types, car, cdr);
}

static void solves_variables_on_both_sides(void) {
    Type *a = start();
    Type *left = pair(a, STRING);
    CU_ASSERT(agree(left, pair(NUMBER, type_variable(&types))));
    ASSERT_TEXT(text(left), "(Pair number string)");
}

static void solves_nothing_when_it_fails(void) {
    Type *a = start();
    CU_ASSERT_FALSE(agree(pair(a, a), pair(NUMBER, STRING)));
    CU_ASSERT(type_is_open(a));
    CU_ASSERT_EQUAL(conflict.kind, CONFLICT_DIFFERENT);
    CU_ASSERT_EQUAL(conflict.steps[0].part, 1);
}

static void takes_a_list_for_a_pair(void) {
    Type *rest = start();
    CU_ASSERT(agree(type_list(&types, NUMBER), pair(type_variable(&types), rest)));
    ASSERT_TEXT(text(rest), "(list number)");
    CU_ASSERT_FALSE(agree(type_list(&types, NUMBER), pair(NUMBER, NUMBER)));
}

static void allows_a_cycle_only_through_the_last_cdr(void) {
    Type *a = start();
    CU_ASSERT_FALSE(agree(a, pair(a, NUMBER)));
    CU_ASSERT_EQUAL(conflict.kind, CONFLICT_INFINITE);
    CU_ASSERT_FALSE(agree(a, pair(NUMBER, pair(STRING, a))));
    CU_ASSERT(agree(a, pair(NUMBER, pair(type_variable(&types), a))));
    ASSERT_TEXT(text(a), "(list number)");
}

static void leaves_a_rigid_variable_alone(void) {
    Type *a = start();
    a->rigidity = RIGID;
    CU_ASSERT_FALSE(agree(a, NUMBER));
    CU_ASSERT(agree(a, type_variable(&types)));
}

static void generalizes_only_deeper_variables(void) {
    Type *outer = start();
    types.level++;
    Type *scheme = pair(outer, type_variable(&types));
    types.level--;
    generalize(&types, scheme);
    CU_ASSERT(agree(instantiate(&types, scheme), pair(NUMBER, NUMBER)));
    CU_ASSERT(agree(instantiate(&types, scheme), pair(NUMBER, STRING)));
    CU_ASSERT_FALSE(agree(instantiate(&types, scheme), pair(STRING, STRING)));
}

UNIT_SUITE(unification, UNIT_TEST(solves_variables_on_both_sides),
           UNIT_TEST(solves_nothing_when_it_fails), UNIT_TEST(takes_a_list_for_a_pair),
           UNIT_TEST(allows_a_cycle_only_through_the_last_cdr),
           UNIT_TEST(leaves_a_rigid_variable_alone), UNIT_TEST(generalizes_only_deeper_variables));
