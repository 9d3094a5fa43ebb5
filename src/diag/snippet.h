/* A line of source with a caret under it. */
#ifndef L5C_DIAG_SNIPPET_H
#define L5C_DIAG_SNIPPET_H

#include "diag/diagnostic.h"

/* The escape sequences around what is marked. Without colour they are empty. */
typedef struct Paint {
    const char *on;
    const char *off;
} Paint;

/* Shows the first line of `span`, and `edit` if there is one and it falls on that line. */
void render_snippet(Buffer *out, Source *source, Span span, const Edit *edit, Paint paint);

#endif
