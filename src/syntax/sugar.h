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
Node *implied_lambda(Sugar sugar, BindingList parameters, Node *body);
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

/* (test => receiver), and (test) */
CondClause passing_clause(Parser *parser, Span span, Node *test, Node *receiver);
CondClause bare_clause(Parser *parser, TokenIndex open, TokenIndex close, Node *test);
/* Returns a plain cond unless it has one of those. */
Node *expand_cond(Parser *parser, Span span, CondClauseList clauses);

/* delayed.c: a call of `head` on `first`, if there is one, and on a procedure that runs `body` */
Node *expand_delayed(Parser *parser, Span span, TokenIndex head, Node *first, Node *body);

/* handlers.c: each clause has a predicate as its test, and a handler as its body */
Node *expand_handlers(Parser *parser, Span span, CondClauseList clauses, Node *body);

/* templates.c: a quasiquotation, or a quotation with a vector in it */
Node *expand_template(Parser *parser, NodeKind kind, Span span, Datum *datum);

#endif
