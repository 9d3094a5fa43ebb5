/* Diagnostics as text, in GCC's format. */
#ifndef L5C_DIAG_RENDER_H
#define L5C_DIAG_RENDER_H

#include "diag/diagnostic.h"

typedef struct RenderOptions {
    bool in_color;
    const char *colors; /* the value of GCC_COLORS, or NULL */
    bool hides_source;
    bool counts_bytes;
    bool has_parseable_fixits;
} RenderOptions;

void render_diagnostic(Buffer *out, Source *source, const Diagnostic *diagnostic,
                       const RenderOptions *options);

/* The rule or the option that ends its message, or NULL. */
const char *diagnostic_code(Arena *arena, const Diagnostic *diagnostic);

#endif
