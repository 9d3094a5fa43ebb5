/* A derivation with each of its statements put into words, ready for any format. */
#ifndef L5C_EXPLAIN_JUDGMENT_H
#define L5C_EXPLAIN_JUDGMENT_H

#include "explain/explain.h"

/* environment ⊢ expression : type. No text here has a control character. */
typedef struct Judgment {
    const char *environment;
    const char *expression;
    const char *type;
    const char *rule;
    Span span;
    VECTOR(const char *) failures;
    VECTOR(struct Judgment *) premises; /* in source order */
} Judgment;

void print_as_text(Buffer *out, const Judgment *root);
void print_as_latex(Buffer *out, const Judgment *root);
void print_as_html(Buffer *out, const Judgment *root, Source *source);

#endif
