/* Finds the new words that a file binds, from the shapes of its forms as tokens. */
#include <string.h>

#include "syntax/new_words.h"

#include "grammar/l5_parser.h"

static void own(Parser *parser, const Name *word) {
    if (!is_own_word(parser->program, word)) {
        VECTOR_PUSH(parser->arena, &parser->program->own_words, word);
    }
}

static bool is_list(Parser *parser, TokenIndex at) {
    return kind_at(parser, at) == TOKEN_OPEN && token_partner(parser, at) != NO_TOKEN;
}

/* Of name, (name ...) and ((name ...) ...), the name. */
static void bind_first(Parser *parser, TokenIndex at) {
    for (int depth = 0; depth < 2 && kind_at(parser, at) == TOKEN_OPEN; depth++) {
        at++;
    }
    if (is_new_word(kind_at(parser, at))) {
        own(parser, token_word(parser, at).name);
    }
}

typedef void Binder(Parser *parser, TokenIndex at);

/* For each part of a list but the first `skipped`. */
static void bind_parts(Parser *parser, TokenIndex list, uint32_t skipped, Binder *bind) {
    TokenIndex end = is_list(parser, list) ? token_partner(parser, list) : list;
    for (TokenIndex at = list + 1, place = 0; at < end; at = token_after_form(parser, at)) {
        if (place++ >= skipped) {
            bind(parser, at);
        }
    }
}

static void bind_all(Parser *parser, TokenIndex at) {
    if (!is_list(parser, at) || kind_at(parser, at + 2) == TOKEN_COLON) {
        bind_first(parser, at);
    } else {
        bind_parts(parser, at, 0, bind_first);
    }
}

/* A variant `with` and its field `handlers` define with-handlers. */
static void bind_variant(Parser *parser, TokenIndex variant) {
    bind_first(parser, variant);
    TokenIndex end = token_after_form(parser, variant);
    for (TokenIndex at = variant + 2; at + 1 < end; at = token_after_form(parser, at)) {
        const char *accessor = arena_printf(
            parser->scratch, "%s-%s", token_text(parser, variant + 1), token_text(parser, at + 1));
        if (strcmp(accessor, "with-handlers") == 0 || strcmp(accessor, "unquote-splicing") == 0) {
            own(parser, name_of(parser->program->names, accessor));
        }
    }
}

static void bind_clause(Parser *parser, TokenIndex clause) {
    if (is_list(parser, clause) && kind_at(parser, clause + 1) != L5_ELSE) {
        bind_parts(parser, clause + 2, 0, bind_first);
    }
}

static void skip_case_data(Parser *parser, TokenIndex open, bool *is_data) {
    TokenIndex end = token_after_form(parser, open);
    for (TokenIndex at = token_after_form(parser, open + 2); at + 1 < end;
         at = token_after_form(parser, at)) {
        is_data[at + 1] = is_list(parser, at);
    }
}

static void bind_forms(Parser *parser, bool has_case) {
    bool *is_data = ARENA_ARRAY(parser->scratch, bool, parser->tokens.count);
    for (TokenIndex open = 0; open < parser->tokens.count; open++) {
        bool is_quoted = kind_at(parser, open) == TOKEN_QUOTE && *token_text(parser, open) == '\'';
        if (is_quoted || is_data[open]) {
            open = token_after_form(parser, open) - 1;
            continue;
        }
        switch (kind_at(parser, open) == TOKEN_OPEN ? kind_at(parser, open + 1) : TOKEN_END) {
        case L5_DEFINE:
        case L5_LAMBDA:
        case L5_GREEK_LAMBDA:
        case L5_DO:
        case L5_LET_STAR:
        case L5_LETREC:
        case L5_LETREC_STAR:
            bind_all(parser, open + 2);
            break;
        case L5_LET:
            bind_all(parser, open + 2);
            bind_parts(parser, open + 2 + !is_list(parser, open + 2), 0, bind_first);
            break;
        case L5_DEFINE_TYPE:
            bind_parts(parser, open, 1, bind_variant);
            break;
        case L5_CASE:
            if (has_case) {
                skip_case_data(parser, open, is_data);
            }
            break;
        case L5_DEFINE_ALIAS:
        case L5_DEFINE_FOREIGN:
            bind_first(parser, open + 2);
            break;
        case L5_TYPE_CASE:
            bind_parts(parser, open, 3, bind_clause);
            break;
        default:
            break;
        }
    }
}

void find_own_words(Parser *parser) {
    bind_forms(parser, true);
    if (name_exists(parser->program->names, "case") &&
        is_own_word(parser->program, name_of(parser->program->names, "case"))) {
        bind_forms(parser, false);
    }
}
