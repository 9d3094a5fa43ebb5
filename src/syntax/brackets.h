/* Reporting and mending brackets that do not match. */
#ifndef L5C_SYNTAX_BRACKETS_H
#define L5C_SYNTAX_BRACKETS_H

#include "syntax/parser.h"

/* Takes off the wrapper, if there is one, and leaves tokens in which every bracket has a partner.
 * A form that had to be mended is doubted, so that a wrong guess gives no further messages.
 * Returns false, with an error, if they nest too deeply to parse. */
bool balance_brackets(Parser *parser);

#endif
