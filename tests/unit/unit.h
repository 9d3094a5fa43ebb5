/* What the CUnit suites share. */
#ifndef L5C_TESTS_UNIT_H
#define L5C_TESTS_UNIT_H

#include <CUnit/Basic.h>

#include "sema/check.h"

/* clang-format off */
#define UNIT_SUITES(X) \
    X(allocation) X(bounds) X(collector) X(library) X(names) X(number_printing) X(parser) \
    X(passes) X(rules) X(scanner) X(source) X(unification) X(verifier)
/* clang-format on */

#define DECLARE_SUITE(name) extern CU_TestInfo name##_tests[];
UNIT_SUITES(DECLARE_SUITE)

#define UNIT_TEST(function)                                                                        \
    { #function, function }
#define UNIT_SUITE(name, ...) CU_TestInfo name##_tests[] = {__VA_ARGS__, CU_TEST_INFO_NULL}

/* Lasts until the end of the test. */
extern Arena unit_arena;

/* The messages about the latest program. */
extern Diagnostics unit_diagnostics;

Program *unit_parse(const char *text);
Program *unit_check(const char *text);

/* Unlike CUnit's own, it shows both texts when they differ. */
#define ASSERT_TEXT(actual, expected) unit_assert_text(actual, expected, __FILE__, __LINE__)
void unit_assert_text(const char *actual, const char *expected, const char *file, unsigned line);

#endif
