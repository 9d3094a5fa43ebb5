/* What the playground's workers call. `text` is UTF-8, followed by a NUL. */
#ifndef L5C_PLAYGROUND_PAGE_H
#define L5C_PLAYGROUND_PAGE_H

#include "sema/check.h"

/* The answer in JSON, as src/protocol.ts describes it, which lasts until the next question. Returns
 * NULL if memory ran out. */
const char *page_ask(const char *topic, const char *dialect, const char *text, size_t size,
                     uint32_t line, uint32_t column);

/* Does as l5c --interpret does, on the standard streams. It may exit instead of returning. */
int page_run(const char *dialect, const char *text, size_t size);

/* These two are what both share. */
Input page_input(const char *dialect, const char *text, size_t size);
Diagnostics page_diagnostics(Arena *arena);

#endif
