/* Whenever bounds call a result whole, machine integers give the very double that L5 defines. */
#include "runtime/arithmetic.h"

#include "ir/passes/bounds.h"
#include "unit.h"

static const double samples[] = {-0x1p62,    -0x1p53 - 2, -0x1p53, -0x1p31,    -7,    -2,
                                 -1,         0,           1,       2,          3,     600,
                                 0x1p31 - 1, 0x1p53 - 1,  0x1p53,  0x1p53 + 2, 0x1p62};

static const PrimitiveId operations[] = {
    PRIMITIVE_ADD,       PRIMITIVE_SUBTRACT, PRIMITIVE_MULTIPLY, PRIMITIVE_QUOTIENT,
    PRIMITIVE_REMAINDER, PRIMITIVE_MODULO,   PRIMITIVE_MIN,      PRIMITIVE_MAX};

typedef struct Results {
    double as_double;
    int64_t as_whole;
} Results;

static Results compute(PrimitiveId id, double a, double b) {
    int64_t x = (int64_t)a;
    int64_t y = (int64_t)b;
    switch (id) {
    case PRIMITIVE_ADD:
        return (Results){a + b, x + y};
    case PRIMITIVE_SUBTRACT:
        return (Results){a - b, x - y};
    case PRIMITIVE_MULTIPLY:
        return (Results){a * b, x * y};
    case PRIMITIVE_QUOTIENT:
        return (Results){l5_quotient(a, b), x / y};
    case PRIMITIVE_REMAINDER:
        return (Results){l5_remainder(a, b), x % y};
    case PRIMITIVE_MODULO:
        return (Results){l5_modulo(a, b), l5_modulo_whole(x, y)};
    case PRIMITIVE_MIN:
        return (Results){l5_min(a, b), l5_min_whole(x, y)};
    default:
        return (Results){l5_max(a, b), l5_max_whole(x, y)};
    }
}

static bool contains(Facts facts, double number) {
    return facts_are_whole(facts) && facts.least <= number && number <= facts.most;
}

typedef bool (*Property)(Facts a_bounds, Facts b_bounds, double a, double b);

/* Tries every two ranges between samples, with every two samples that lie in them. */
static int count_faults(Property holds) {
    const size_t count = COUNT_OF(samples);
    int faults = 0;
    for (size_t ranges = 0; ranges < count * count * count * count; ranges++) {
        Facts a = facts_between(samples[ranges % count], samples[ranges / count % count]);
        Facts b = facts_between(samples[ranges / count / count % count],
                                samples[ranges / count / count / count]);
        for (size_t i = 0; a.kinds != 0 && b.kinds != 0 && i < count * count; i++) {
            double x = samples[i % count];
            double y = samples[i / count];
            faults += contains(a, x) && contains(b, y) && !holds(a, b, x, y);
        }
    }
    return faults;
}

static bool results_are_exact(Facts a_bounds, Facts b_bounds, double a, double b) {
    for (size_t i = 0; i < COUNT_OF(operations); i++) {
        Facts bounds = bounds_of_result(operations[i], a_bounds, b_bounds);
        if (facts_are_whole(bounds)) {
            Results results = compute(operations[i], a, b);
            int64_t whole = l5_round_whole(results.as_whole);
            if (!contains(bounds, results.as_double) ||
                l5_box_number((double)whole) != l5_box_number(results.as_double) ||
                whole != (int64_t)results.as_double) {
                return false;
            }
        }
    }
    return true;
}

static bool tests_keep_the_operands(Facts a_bounds, Facts b_bounds, double a, double b) {
    const PrimitiveId tests[] = {PRIMITIVE_LESS, PRIMITIVE_GREATER, PRIMITIVE_AT_MOST,
                                 PRIMITIVE_AT_LEAST, PRIMITIVE_SAME_NUMBER};
    const bool outcomes[] = {(a < b), (a > b), (a <= b), (a >= b), (a == b)};
    for (size_t i = 0; i < COUNT_OF(tests); i++) {
        Facts x = a_bounds;
        Facts y = b_bounds;
        bounds_after_test(tests[i], outcomes[i], &x, &y);
        if (!contains(x, a) || !contains(y, b)) {
            return false;
        }
    }
    return true;
}

static void whole_results_match_doubles(void) {
    CU_ASSERT_EQUAL(count_faults(results_are_exact), 0);
}

static void narrowing_never_excludes_the_value(void) {
    CU_ASSERT_EQUAL(count_faults(tests_keep_the_operands), 0);
}

static void a_counter_stays_whole_but_a_sum_of_counters_does_not(void) {
    Facts counter = facts_between(0, LARGEST_WHOLE);
    CU_ASSERT(facts_equal(bounds_of_result(PRIMITIVE_ADD, counter, facts_between(0, 2)), counter));
    CU_ASSERT_FALSE(facts_are_whole(bounds_of_result(PRIMITIVE_ADD, counter, counter)));
}

UNIT_SUITE(bounds, UNIT_TEST(whole_results_match_doubles),
           UNIT_TEST(narrowing_never_excludes_the_value),
           UNIT_TEST(a_counter_stays_whole_but_a_sum_of_counters_does_not));
