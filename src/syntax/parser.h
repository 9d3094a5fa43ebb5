/* What the grammars share: the tokens of a file, and the state of a parse.
 *
 * A scanner lists all the tokens before its parser starts. In between, the brackets are made to
 * balance (brackets.h), so a parser recovers from any error by skipping to a closing bracket. */
#ifndef L5C_SYNTAX_PARSER_H
#define L5C_SYNTAX_PARSER_H

#include "diag/diagnostic.h"
#include "syntax/language.h"

/* The kinds that mean the same in every grammar. Each numbers the rest for itself. */
enum {
    TOKEN_END = 0,
    TOKEN_OPEN = '(',
    TOKEN_CLOSE = ')',
    TOKEN_QUOTE = '\'',
    TOKEN_QUASIQUOTE = '`', /* these four start as TOKEN_QUOTE or as words; see new_words.h */
    TOKEN_UNQUOTE = ',',
    TOKEN_SPLICE = '@',
    TOKEN_VECTOR = '#',
    TOKEN_COLON = ':',
    TOKEN_DATUM_COMMENT = ';',
    TOKEN_BROKEN = '?', /* already reported */
};

typedef struct Token {
    Span span; /* empty, if it was not in the text */
    uint16_t kind;
    bool is_keyword;
    bool is_outermost; /* taken to start a form of the program, whatever is open before it */
} Token;

typedef VECTOR(Token) TokenList;

/* The place of a token in the list. It is the semantic value of every token. */
typedef uint32_t TokenIndex;

#define NO_TOKEN UINT32_MAX

struct Parser {
    Arena *arena;   /* for the tree */
    Arena *outline; /* for names, and the top level's definitions without their values */
    Arena *scratch; /* for all that ends with the parse */
    Program *program;
    Diagnostics *diagnostics;
    Diagnostics earlier; /* as they were before this file */
    char *scanned;       /* a copy of the text, in which every blank is an ASCII space */
    Span scanned_span;
    uint32_t open_string; /* one past the start of a string that is taken to lack its end, or 0 */
    TokenList tokens;
    bool has_open_comment;
    bool has_datum_comment;
    bool has_new_words;
    uint32_t chained; /* the levels of nesting that expansions have added to this top-level form */
    TokenIndex next;
    TokenIndex offender;  /* where the latest syntax error was found */
    TokenIndex *partners; /* made when first needed */
    NodeList forms;
    TypeExpr *type;
};

static inline bool has_errors(const Parser *parser) {
    return parser->diagnostics->error_count > parser->earlier.error_count;
}

/* scanning.c */
void scan_tokens(Parser *parser);
/* Adds the tokens of a part of the text. */
void scan_span(Parser *parser, Span span);

void grow_tokens(Parser *parser);

/* Growing is kept apart, so that this is small enough to be inlined in the scanners. */
static inline void add_token(Parser *parser, int kind, Span span, bool is_keyword) {
    if (parser->tokens.count == parser->tokens.capacity) {
        grow_tokens(parser);
    }
    parser->tokens.items[parser->tokens.count++] = (Token){span, (uint16_t)kind, is_keyword, false};
}

/* For excerpts to leave out. */
void note_comment(Parser *parser, Span span);
void scan_stray(Parser *parser, Span span);
/* Each of these is given the opening mark, and returns where the whole thing ends. */
uint32_t scan_block_comment(Parser *parser, Span opening, const char *closing);
uint32_t scan_string(Parser *parser, int kind, Span opening);

/* headers.c */
/* Returns false if the file may have no header. */
bool accept_header(Parser *parser, const Language *dialect);
void scan_lang_line(Parser *parser, Span span);

/* tokens.c */
static inline const Token *token_at(const Parser *parser, TokenIndex index) {
    return &parser->tokens.items[index];
}

static inline int kind_at(const Parser *parser, TokenIndex index) {
    return index < parser->tokens.count ? token_at(parser, index)->kind : TOKEN_END;
}

/* Whether it is a mark that takes the form after it. */
static inline bool is_prefix(int kind) {
    return kind == TOKEN_QUOTE || kind == TOKEN_QUASIQUOTE || kind == TOKEN_UNQUOTE ||
           kind == TOKEN_SPLICE || kind == TOKEN_VECTOR;
}

/* The body of every yylex. */
static inline int next_token(Parser *parser, Span *location) {
    TokenIndex index = parser->next++;
    if (index >= parser->tokens.count) {
        *location = span_at(location->end);
        return TOKEN_END;
    }
    *location = token_at(parser, index)->span;
    return token_at(parser, index)->kind;
}

static inline Word token_word(const Parser *parser, TokenIndex index) {
    Span span = token_at(parser, index)->span;
    const Program *program = parser->program;
    return (Word){
        name_intern(program->names, program->source->text + span.start, span.end - span.start),
        span};
}

const char *token_text(const Parser *parser, TokenIndex index);
/* The bracket that matches this one, or NO_TOKEN. */
TokenIndex token_partner(Parser *parser, TokenIndex index);
/* The token after the atom, quotation or bracketed form that starts at `index`. */
TokenIndex token_after_form(Parser *parser, TokenIndex index);
Span form_span(Parser *parser, TokenIndex index);
void replace_tokens(Parser *parser, TokenList tokens);

/* literals.c */
double token_number(const Parser *parser, TokenIndex index);
Text token_string(Parser *parser, TokenIndex index);
/* Returns false if it names no character. */
bool token_character(const Parser *parser, TokenIndex index, uint32_t *code);

#endif
