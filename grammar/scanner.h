/* What every Flex file starts with: memory from the parser's arena, and actions that add tokens. */
#ifndef L5C_GRAMMAR_SCANNER_H
#define L5C_GRAMMAR_SCANNER_H

#include "syntax/parser.h"

#define YY_EXTRA_TYPE Parser *
#define YY_FATAL_ERROR(message)                                                                    \
    ((void)yy_fatal_error, arena_exhausted(yyget_extra(yyscanner)->arena))

#define OFFSET (yyextra->scanned_span.start + (uint32_t)(yytext - yyextra->scanned))
#define SPAN ((Span){OFFSET, OFFSET + (uint32_t)yyleng})
#define TOKEN(kind) add_token(yyextra, kind, SPAN, false)
#define KEYWORD(kind) add_token(yyextra, kind, SPAN, true)

/* Goes on from `offset`, after a function of scanning.c has read further than the pattern did. */
#define RESUME_AT(offset)                                                                          \
    do {                                                                                           \
        int whole_length = (int)((offset)-SPAN.start);                                             \
        yyless(whole_length);                                                                      \
    } while (0)

/* The scanner reads one buffer in place, so Flex never has a block to grow. */
#define DEFINE_SCANNER(scan)                                                                       \
    void *yyalloc(yy_size_t size, yyscan_t scanner) {                                              \
        return arena_alloc(yyget_extra(scanner)->scratch, size);                                   \
    }                                                                                              \
    void *yyrealloc(void *block, yy_size_t size, yyscan_t scanner) {                               \
        (void)block, (void)size;                                                                   \
        arena_exhausted(yyget_extra(scanner)->scratch);                                            \
    }                                                                                              \
    void yyfree(void *block, yyscan_t scanner) {                                                   \
        (void)block, (void)scanner;                                                                \
    }                                                                                              \
    void scan(Parser *parser) {                                                                    \
        yyscan_t scanner = NULL;                                                                   \
        yylex_init_extra(parser, &scanner);                                                        \
        Span span = parser->scanned_span;                                                          \
        yy_scan_buffer(parser->scanned, (size_t)(span.end - span.start) + 2, scanner);             \
        yylex(scanner);                                                                            \
    }

#endif
