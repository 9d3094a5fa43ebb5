/* Reporting and mending brackets that do not match. */
#ifndef L5C_SYNTAX_RECOVERY_BRACKETS_H
#define L5C_SYNTAX_RECOVERY_BRACKETS_H

#include "syntax/parser.h"

/* Takes off the wrapper, if there is one, and leaves tokens in which every bracket has a partner.
 * A form that had to be mended is doubted, so that a wrong guess gives no further messages.
 * Returns false, with an error, if they nest too deeply to parse. */
bool balance_brackets(Parser *parser);

/* In an indented file, a definition at the left margin is meant to be a form of the program.
 * Marks each, and returns whether the brackets put any inside another form. */
bool mark_outermost_definitions(Parser *parser);

/* Mends the brackets to agree with those marks. Returns as balance_brackets does. */
bool mend_brackets(Parser *parser);

#endif
