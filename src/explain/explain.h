/* What the checker knows, shown to people. Each function works in `out`'s arena. */
#ifndef L5C_EXPLAIN_EXPLAIN_H
#define L5C_EXPLAIN_EXPLAIN_H

#include "sema/check.h"

void print_rules(Buffer *out, const Language *language);

/* These three take only a program with no errors. */
void print_program_type(Buffer *out, const Program *program);
void print_definition_types(Buffer *out, const Program *program);
/* Adds an error, and prints nothing, if some type cannot be written out. */
void print_annotated(Buffer *out, const Program *program, Diagnostics *diagnostics);

/* For a program with errors. What is not known is `_`, and a long type is cut short. */
void print_known_types(Buffer *out, const Program *program);

typedef enum DerivationFormat {
    DERIVATION_TEXT,
    DERIVATION_LATEX,
    DERIVATION_HTML,
} DerivationFormat;

/* Takes the step that check_input was given, and marks the premise in which each error lies.
 * With a `definition`, it shows only the top-level one of that name. */
void print_derivation(Buffer *out, const Program *program, const Step *recorded,
                      Diagnostics *diagnostics, DerivationFormat format, const char *definition);

#endif
