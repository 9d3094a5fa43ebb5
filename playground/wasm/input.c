/* The page's one file, and the options that it is checked with. */
#include "page.h"

Input page_input(const char *dialect, const char *text, size_t size) {
    const Language *language = language_named(dialect);
    language = language != NULL ? language : &language_l5;
    return (Input){.language = language,
                   .headers = language->is_untyped ? HEADERS_CHOOSE : HEADERS_IGNORED,
                   .path = "program",
                   .bytes = text,
                   .size = size};
}

Diagnostics page_diagnostics(Arena *arena) {
    return (Diagnostics){.arena = arena, .levels = warning_levels(&(WarningOptions){.all = true})};
}
