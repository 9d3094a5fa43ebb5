/* The wording of errors about names, and the spellings that they suggest. */
#ifndef L5C_SEMA_BLAME_NAME_ERRORS_H
#define L5C_SEMA_BLAME_NAME_ERRORS_H

#include "sema/resolve/resolver.h"

/* unbound.c */
void report_unbound(Resolver *resolver, const Node *variable);
void report_unknown_type(Resolver *resolver, const TypeExpr *type, bool is_in_brackets);
bool is_lost_name(Resolver *resolver, const Name *name);

/* A word of another Scheme, and ours. A table ends in NULLs. */
typedef const char *const Translation[2];
const char *translate(Translation *table, const char *word);

/* missing.c: what Scheme has and l5c has not. Each feature gets one error in a file. */

/* Returns whether the unbound `word` belongs to such a feature. */
bool refuse_feature(Resolver *resolver, Word word);
/* The same for a form, whose names are then not to be called unbound. */
bool refuse_form(Resolver *resolver, Node *call);
/* Returns whether the library has the unbound `name` for other programs, and then says so. */
bool note_out_of_reach(Resolver *resolver, Diagnostic *error, const Name *name);

/* misread.c */

void lose_names_in(void *resolver, Node *node);
/* Makes a form an error that has been reported, and takes back what was said of its parts. */
void discard_form(Resolver *resolver, Node *form);
/* Turns a call into an error if its head is a misspelt keyword, or a form of another Scheme. */
void reject_false_keyword(Resolver *resolver, Node *call);
/* Makes errors of the parts of `: a -> b`, which parse as a result and the start of a body. */
void reject_bare_result(Resolver *resolver, TypeExpr *result, const Node *body);
void reject_false_else(Resolver *resolver, CondClauseList clauses);
/* Returns whether the value stands where the type should, and a clause where the value should. */
bool reject_missing_type(Resolver *resolver, const Node *type_case);

/* suitability.c */
/* Whether the name could be what is meant at `use`, as far as can be told without types. */
bool could_be_meant(Resolver *resolver, Binding *binding, const Node *use);

/* nearest.c: the search for a near spelling */
typedef struct Nearest {
    const char *word;
    const char *best; /* or NULL */
    uint32_t distance;
    int64_t *effort_left;
} Nearest;

Nearest nearest_to(Resolver *resolver, const char *word);
/* Returns whether `candidate` is the best so far. */
bool consider_spelling(Nearest *nearest, const char *candidate);
bool is_near_spelling(const char *word, const char *candidate);
/* Adds "did you mean" to the message, and the fix. Takes a NULL `replacement` too. */
void suggest(Resolver *resolver, Diagnostic *error, Span span, const char *replacement);
/* unbound.c: whether the word is at least as near to some name as to the best keyword */
bool is_likelier_a_name(Resolver *resolver, Nearest keyword);

#endif
