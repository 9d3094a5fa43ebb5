/* All that differs between the input languages. */
#ifndef L5C_SYNTAX_LANGUAGE_H
#define L5C_SYNTAX_LANGUAGE_H

#include "syntax/ast.h"

typedef struct Parser Parser; /* syntax/parser.h */

/* How a language writes a typing rule of the table. A NULL field keeps the table's text. */
typedef struct Notation {
    NodeKind kind;
    const char *premises;
    const char *conclusion;
} Notation;

struct Language {
    const char *name;      /* as -x takes it */
    const char *extension; /* with its dot */
    void (*scan)(Parser *parser);
    int (*parse)(Parser *parser);
    const char *wrapper; /* the word of a form that may enclose a file of many forms, or NULL */
    bool has_library;    /* whether L5's primitives and types are in scope */
    bool joins_branches; /* those of different types make a union */
    bool is_untyped;
    bool is_racket; /* it prints as Racket does, and has Racket's meaning where that differs */
    const char *number_type;
    const char *boolean_type; /* or NULL */
    const char *true_text;
    const char *false_text;
    const char *procedure_noun; /* what messages call one */
    const char *procedure_text; /* how one prints */
    /* Its rules, ended by NODE_ERROR. NULL for L5, whose rules are as the table writes them. */
    const Notation *notations;
};

extern const Language language_l5, language_l52, language_scheme, language_racket;

/* Returns NULL if there is no such language. */
const Language *language_named(const char *name);

/* What to make of `#lang racket`, and of the wrappers (L1 ...) to (L4 ...). */
typedef enum Headers {
    HEADERS_REFUSED,
    HEADERS_CHOOSE, /* they make the file untyped */
    HEADERS_IGNORED,
} Headers;

/* They choose, unless the file is named .l5. */
Headers headers_of_path(const char *path);

/* Whether its extension is one that untyped Scheme has. */
bool is_named_as_scheme(const char *path);

/* L5, unless the extension is another language's. */
const Language *language_of_path(const char *path);

#endif
