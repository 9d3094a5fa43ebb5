/* The forms that are only shorthand for others.
 *
 * Each is expanded once, as it is parsed, and its node holds the expansion. What the expansion
 * makes up is marked with the kind of the form, so that messages speak of what was written. */
#ifndef L5C_SYNTAX_SUGAR_H
#define L5C_SYNTAX_SUGAR_H

#include "syntax/build.h"

/* The form that is being expanded. */
typedef struct Sugar {
    Parser *parser;
    NodeKind kind;
    Span span;
} Sugar;

/* implied.c */
Node *finish_sugar(Sugar sugar, Node *expansion);
Node *implied(Sugar sugar, Node *node);
/* `name` starts with a space. */
Binding *implied_binding(Sugar sugar, const char *name, Node *value);
Node *implied_use(Sugar sugar, const Name *name);
Node *implied_call(Sugar sugar, const char *name, NodeList operands);
Node *implied_let(Sugar sugar, Binding *binding, Node *body);
/* Says that flat text becomes this much nesting. Returns false, with an error, past the limit. */
bool may_chain(Sugar sugar, uint32_t levels);

/* loops.c */
typedef struct Stepper {
    Binding *binding;
    Node *step; /* or NULL */
} Stepper;

typedef VECTOR(Stepper) StepperList;

Node *expand_do(Parser *parser, Span span, StepperList steppers, Node *test, NodeList results,
                NodeList commands);

/* choices.c */
/* A clause of a case is a CondClause whose test is the quotation of its list. */
Node *expand_case(Parser *parser, Span span, Node *key, CondClauseList clauses);

/* templates.c: a quasiquotation, or a quotation with a vector in it */
Node *expand_template(Parser *parser, NodeKind kind, Span span, Datum *datum);

#endif
