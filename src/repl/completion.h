/* The words that Tab can complete. */
#ifndef L5C_REPL_COMPLETION_H
#define L5C_REPL_COMPLETION_H

#include "repl/session.h"

typedef VECTOR(const char *) WordList;

/* The names in scope, and the keywords. They lie in the session's scratch arena. */
WordList known_words(Session *session);

#endif
