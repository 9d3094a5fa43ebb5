/* Syntax errors in words: which form is wrong, in which part, and how it should be written.
 *
 * A grammar's error production knows what kind of thing it failed to parse. It passes the shape of
 * that thing, and the message comes from where the offending token lies in the shape. */
#ifndef L5C_SYNTAX_RECOVERY_SHAPES_H
#define L5C_SYNTAX_RECOVERY_SHAPES_H

#include "syntax/parser.h"

typedef struct Shape Shape;

typedef struct Part {
    const char *name;
    const Shape *shape; /* if it has brackets but no error production of its own */
} Part;

enum {
    MOST_PARTS = 5
};

struct Shape {
    const char *name;
    const char *written;
    Part parts[MOST_PARTS];
    bool last_repeats;
    uint32_t result_after; /* how many parts come before an optional `: type`, or 0 */
};

/* Where the offending token lies. */
typedef struct Fault {
    const Shape *shape;
    TokenIndex open;
    TokenIndex at;    /* the start of the part that is wrong, or the closing bracket */
    const Part *part; /* what should be there, or NULL for nothing more */
} Fault;

Fault locate_fault(Parser *parser, TokenIndex open, const Shape *shape);
Diagnostic *report_fault(Parser *parser, Fault fault);

/* Goes on after the form that opens at `open`, and returns its span. */
Span skip_form(Parser *parser, TokenIndex open);

/* The text of a token, cut short for a message. */
const char *quoted_token(const Parser *parser, TokenIndex index);

#endif
