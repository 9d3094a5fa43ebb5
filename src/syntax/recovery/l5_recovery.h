/* The actions of the L5 grammar's error productions.
 *
 * Each reports what is wrong with the form that opens at `open`, moves past it, and returns as much
 * of it as keeps later passes from reporting the same mistake again. */
#ifndef L5C_SYNTAX_RECOVERY_L5_RECOVERY_H
#define L5C_SYNTAX_RECOVERY_L5_RECOVERY_H

#include "syntax/parser.h"

Node *recover_expression(Parser *parser, TokenIndex open);
Node *recover_definition(Parser *parser, TokenIndex open);
Node *recover_foreign(Parser *parser, TokenIndex open);
Node *recover_type_definition(Parser *parser, TokenIndex open);
Variant *recover_variant(Parser *parser, TokenIndex open);
Binding *recover_declaration(Parser *parser, TokenIndex open);
CondClause recover_cond_clause(Parser *parser, TokenIndex open);
Datum *recover_datum(Parser *parser, TokenIndex open);

/* For a token that cannot start a form of the program. */
Node *recover_top_level(Parser *parser);

/* In l5_type_recovery.c. */
TypeExpr *recover_type(Parser *parser, TokenIndex open);
/* Reports a type from `first` up to `end` that lacks its brackets, or holds an odd word. */
bool report_bare_type(Parser *parser, TokenIndex first, TokenIndex end);

#endif
