/* The semantic pass: resolves every name and gives every node a type. */
#ifndef L5C_SEMA_CHECK_H
#define L5C_SEMA_CHECK_H

#include "sema/rules/rule.h"
#include "syntax/parse.h"

/* One use of a typing rule: the rule of the node's kind, concluding the node's type. */
typedef struct Step {
    const Node *node;
    VECTOR(struct Step *) premises;
    const Rule *rule; /* if set, these take the place of the node's own */
    Type *type;
} Step;

/* Parses and checks. If no error is reported, every field marked "resolver" or "checker" is filled,
 * and the program is fit for the back end.
 *
 * Unless `derivation` is NULL, the step for the whole program becomes its one premise. */
Program *check_input(Arena *arena, const Input *input, Diagnostics *diagnostics, Step *derivation);
/* Checks `text` as `program` was checked, in the place of its main file. */
Program *check_edited(Arena *arena, const Program *program, Buffer *text, Diagnostics *diagnostics);

#endif
