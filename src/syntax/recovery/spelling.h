/* Words that are right but for their typography: pasted from a document, or run together. */
#ifndef L5C_SYNTAX_RECOVERY_SPELLING_H
#define L5C_SYNTAX_RECOVERY_SPELLING_H

#include "diag/diagnostic.h"
#include "syntax/ast.h"

/* The word with its dashes, arrows and other signs made ASCII; NULL if it has none. */
const char *in_plain_signs(Arena *arena, const char *word);

/* The text with a space on each side of each colon, arrow and star; NULL if nothing changes. */
const char *with_spaced_signs(Arena *arena, const char *text);

/* Reports a word in a type that is mistyped in one of those ways. Returns NULL, and reports
 * nothing, for any other. */
Diagnostic *report_odd_type_word(Diagnostics *diagnostics, Word word, bool is_in_brackets);

void report_missing_brackets(Diagnostics *diagnostics, const Source *source, const char *what,
                             Span span);

#endif
