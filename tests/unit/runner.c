#include "unit.h"

#include <stdlib.h>
#include <string.h>

Arena unit_arena;
Diagnostics unit_diagnostics;

static Input begin(const char *text) {
    unit_diagnostics = (Diagnostics){.arena = &unit_arena};
    return (Input){.language = &language_l5,
                   .path = "test.l5",
                   .bytes = text,
                   .size = strlen(text),
                   .headers = HEADERS_IGNORED};
}

Program *unit_parse(const char *text) {
    Input input = begin(text);
    return parse_program(&unit_arena, &input, &unit_diagnostics);
}

Program *unit_check(const char *text) {
    Input input = begin(text);
    return check_input(&unit_arena, &input, &unit_diagnostics, NULL);
}

void unit_assert_text(const char *actual, const char *expected, const char *file, unsigned line) {
    CU_assertImplementation(strcmp(actual, expected) == 0, line,
                            arena_printf(&unit_arena, "got '%s', not '%s'", actual, expected), file,
                            "", CU_FALSE);
}

static void free_arena(void) {
    arena_free(&unit_arena);
}

int main(void) {
#define SUITE_ROW(name) {#name, NULL, NULL, NULL, free_arena, name##_tests},
    CU_SuiteInfo suites[] = {UNIT_SUITES(SUITE_ROW) CU_SUITE_INFO_NULL};
    if (CU_initialize_registry() != CUE_SUCCESS || CU_register_suites(suites) != CUE_SUCCESS) {
        return EXIT_FAILURE;
    }
    CU_basic_set_mode(CU_BRM_NORMAL);
    CU_basic_run_tests();
    unsigned failures = CU_get_number_of_failures();
    CU_cleanup_registry();
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
