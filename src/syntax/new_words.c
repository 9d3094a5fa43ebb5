#include "syntax/new_words.h"

#include "grammar/l5_parser.h"

bool is_new_word(int kind) {
    return kind >= L5_GREEK_LAMBDA && kind < L5_ONLY_A_TYPE;
}

bool is_own_word(const Program *program, const Name *word) {
    for (uint32_t i = 0; i < program->own_words.count; i++) {
        if (program->own_words.items[i] == word) {
            return true;
        }
    }
    return false;
}

static int keyword_at(Parser *parser, TokenIndex at) {
    int kind = kind_at(parser, at);
    bool is_head =
        at > 0 && kind_at(parser, at - 1) == TOKEN_OPEN && kind_at(parser, at + 1) != TOKEN_COLON;
    if (!is_head || is_own_word(parser->program, token_word(parser, at).name)) {
        return L5_NAME;
    }
    return kind == L5_GREEK_LAMBDA ? L5_LAMBDA : kind == L5_LETREC_STAR ? L5_LETREC : kind;
}

void settle_new_words(Parser *parser) {
    if (!parser->has_new_words) {
        return;
    }
    find_own_words(parser);
    for (TokenIndex at = 0; at < parser->tokens.count; at++) {
        Token *token = &parser->tokens.items[at];
        if (is_new_word(token->kind)) {
            token->kind = (uint16_t)keyword_at(parser, at);
            token->is_keyword = token->kind != L5_NAME;
        }
    }
}
