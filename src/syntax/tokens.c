/* Finding one's way in the list of tokens. */
#include "syntax/parser.h"

const char *token_text(const Parser *parser, TokenIndex index) {
    return index < parser->tokens.count ? token_word(parser, index).name->text : "";
}

static TokenIndex leave_unmatched(TokenIndex *partners, TokenIndex open) {
    while (open != NO_TOKEN) {
        TokenIndex outer = partners[open];
        partners[open] = NO_TOKEN;
        open = outer;
    }
    return open;
}

/* While a bracket is open, its entry holds the bracket around it. */
static void match_brackets(Parser *parser) {
    TokenIndex *partners = ARENA_ARRAY(parser->scratch, TokenIndex, parser->tokens.count);
    TokenIndex open = NO_TOKEN;
    for (TokenIndex i = 0; i < parser->tokens.count; i++) {
        int kind = kind_at(parser, i);
        open = token_at(parser, i)->is_outermost ? leave_unmatched(partners, open) : open;
        partners[i] = kind == TOKEN_OPEN || kind == TOKEN_CLOSE ? open : NO_TOKEN;
        if (kind == TOKEN_OPEN) {
            open = i;
        } else if (kind == TOKEN_CLOSE && open != NO_TOKEN) {
            open = partners[open];
            partners[partners[i]] = i;
        }
    }
    leave_unmatched(partners, open);
    parser->partners = partners;
}

TokenIndex token_partner(Parser *parser, TokenIndex index) {
    if (parser->partners == NULL) {
        match_brackets(parser);
    }
    return parser->partners[index];
}

TokenIndex token_after_form(Parser *parser, TokenIndex index) {
    while (is_prefix(kind_at(parser, index)) && index + 1 < parser->tokens.count &&
           kind_at(parser, index + 1) != TOKEN_CLOSE) {
        index++;
    }
    bool is_pair = kind_at(parser, index) == TOKEN_OPEN && token_partner(parser, index) != NO_TOKEN;
    return (is_pair ? token_partner(parser, index) : index) + 1;
}

Span form_span(Parser *parser, TokenIndex index) {
    if (index >= parser->tokens.count) {
        return span_at(VECTOR_LAST(&parser->tokens).span.end);
    }
    return (Span){token_at(parser, index)->span.start,
                  token_at(parser, token_after_form(parser, index) - 1)->span.end};
}

void replace_tokens(Parser *parser, TokenList tokens) {
    parser->tokens = tokens;
    parser->partners = NULL;
    parser->next = 0;
}
