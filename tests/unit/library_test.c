/* What the options of the public API allow. */
#include "unit.h"

#include <string.h>

#include "l5.h"

static void assert_require_says(const char *const *options, const char *words) {
    const char *text = "(require \"/\") 1";
    l5_unit *unit = NULL;
    CU_ASSERT_EQUAL_FATAL(l5_check("test.l5", text, strlen(text), options, &unit), L5_OK);
    CU_ASSERT_PTR_NOT_NULL(strstr(l5_diagnostic_message(l5_first_diagnostic(unit)), words));
    CU_ASSERT_STRING_EQUAL(l5_diagnostic_file(l5_first_diagnostic(unit)), "test.l5");
    l5_free(unit);
}

static void looks_at_no_file_unless_allowed(void) {
    assert_require_says(NULL, "may not require a file");
    assert_require_says((const char *const[]){"-fallow-require", NULL}, "not a regular file");
}

UNIT_SUITE(library, UNIT_TEST(looks_at_no_file_unless_allowed));
