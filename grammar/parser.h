/* What every Bison file starts with: locations, a stack in the parser's arena, and recovery. */
#ifndef L5C_GRAMMAR_PARSER_H
#define L5C_GRAMMAR_PARSER_H

#include "base/limits.h"
#include "syntax/build.h"

#define YYLLOC_DEFAULT(span, parts, count)                                                         \
    ((span) = (count) > 0 ? (Span){YYRHSLOC(parts, 1).start, YYRHSLOC(parts, count).end}           \
                          : span_at(YYRHSLOC(parts, 0).end))

#define YYMALLOC(size) arena_alloc(parser->scratch, size)
#define YYFREE(block) ((void)(block))
#define YYMAXDEPTH (8 * LIMIT_NESTING)

#undef yylex
#define yylex(value, location, parser)                                                             \
    (*(value) = (YYSTYPE){.token = (parser)->next}, next_token(parser, location))

/* With custom messages, Bison calls this only when its stack is full. */
#undef yyerror
#define yyerror(location, parser, message) report_deep_nesting(parser, *(location))

#define NEW_LIST(List) ARENA_NEW(parser->scratch, List)
#define PUSH(list, item) VECTOR_PUSH(parser->arena, &(list), item)

/* Ends an error production whose action has moved past the broken form. */
#define RECOVERED (yyclearin, yyerrok)

#endif
