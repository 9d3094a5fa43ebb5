/* Fails each allocation of the library in turn. The runner is built with every arena block apart
 * and with the pages defined here, so that each one is a place to fail. */
#include "unit.h"

#include <stdlib.h>
#include <string.h>

#include "base/pages.h"
#include "l5.h"

static long until_failure = -1;
static long outstanding;

void *pages_new(size_t size) {
    if (until_failure >= 0 && until_failure-- == 0) {
        return NULL;
    }
    outstanding++;
    return calloc(1, size);
}

void pages_free(void *block, size_t size) {
    (void)size;
    outstanding--;
    free(block);
}

/* After a question has failed, the unit still answers it. */
static l5_status use_library(const char *text) {
    static const char *const options[] = {"-Wall", NULL};
    l5_unit *unit = NULL;
    const char *answer = NULL;
    l5_status status = l5_check("test.l5", text, strlen(text), options, &unit);
    CU_ASSERT_EQUAL(status == L5_OK, unit != NULL);
    if (status == L5_OK) {
        status = l5_type_at(unit, 1, 10, &answer);
        CU_ASSERT_EQUAL(l5_type_at(unit, 1, 10, &answer) == L5_OK,
                        status == L5_NO_MEMORY || answer != NULL);
        status = answer == NULL ? L5_NO_MEMORY : status;
    }
    if (status == L5_OK && l5_error_count(unit) == 0) {
        status = l5_emit_c(unit, &answer);
    }
    l5_free(unit);
    return status;
}

static void fail_each_allocation(const char *text) {
    long failures = 0;
    for (l5_status status = L5_NO_MEMORY; status == L5_NO_MEMORY; failures++) {
        long before = outstanding;
        until_failure = failures;
        status = use_library(text);
        CU_ASSERT_EQUAL(status, until_failure < 0 ? L5_NO_MEMORY : L5_OK);
        CU_ASSERT_EQUAL(outstanding, before);
    }
    until_failure = -1;
    CU_ASSERT(failures > 100);
}

static void survives_while_compiling(void) {
    fail_each_allocation("(define (f x) (map (lambda (y) (+ x y)) '(1))) (length (f 2))");
}

static void survives_while_reporting_errors(void) {
    fail_each_allocation("(define (f x) (+ x \"s\"))\n(lenght (if 1))\n(define (g y)\n  (f y)\n");
}

UNIT_SUITE(allocation, UNIT_TEST(survives_while_compiling),
           UNIT_TEST(survives_while_reporting_errors));
