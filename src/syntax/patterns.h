/* The constructors of a match and its patterns. Each gives NULL for a pattern that is in error. */
#ifndef L5C_SYNTAX_PATTERNS_H
#define L5C_SYNTAX_PATTERNS_H

#include "syntax/build.h"

Pattern *name_pattern(Parser *parser, TokenIndex name);
Pattern *datum_pattern(Parser *parser, Span span, Datum *datum);
Pattern *compound_pattern(Parser *parser, Span span, TokenIndex head, PatternList parts);
Node *new_match(Parser *parser, Span span, Node *subject, MatchClauseList clauses);

static inline MatchClause match_clause(Span span, Pattern *pattern, Node *guard, Node *body) {
    return (MatchClause){.span = span, .pattern = pattern, .guard = guard, .body = body};
}

#endif
