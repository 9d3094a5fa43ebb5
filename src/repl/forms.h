/* Finding where the entries end in what has been typed, with the language's own scanner. */
#ifndef L5C_REPL_FORMS_H
#define L5C_REPL_FORMS_H

#include "syntax/language.h"

typedef struct Division {
    bool is_unfinished;       /* more lines could mend it; it is then one entry as it stands */
    const Language *language; /* as any #lang line leaves it */
    VECTOR(Span) entries;
} Division;

/* Each form is an entry, except that definitions in a row are one, and so see each other. */
Division divide(Arena *arena, const Language *language, Text text);

#endif
