#include "syntax/new_words.h"

#include <string.h>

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

/* How a place is quoted: one of these, or the number of quasiquotations around it. */
enum {
    IN_QUOTATION = -1,
    IN_CODE = 0,
};

/* A case, a cond or a match, in whose clauses some tokens mean more. */
typedef struct OpenChoice {
    int keyword;
    uint32_t depth;
    TokenIndex first_clause;
} OpenChoice;

/* The tokens are read from `old`, and added anew to the parser. */
typedef struct Settler {
    Parser *parser;
    Parser old;
    VECTOR(int) outer; /* the quoting of each open list but the innermost */
    VECTOR(OpenChoice) choices;
    int in_list;
    int next; /* of the form that comes next */
} Settler;

static const char *text_of(const Settler *settler, Span span) {
    return settler->parser->program->source->text + span.start;
}

static bool is_own(const Settler *settler, Span span) {
    const Program *program = settler->parser->program;
    return is_own_word(program,
                       name_intern(program->names, text_of(settler, span), span.end - span.start));
}

/* Changes the quoting of what follows a mark, and returns the kind of the mark. */
static int pass_mark(Settler *settler, int mark) {
    int quoting = settler->next;
    if (mark == TOKEN_QUOTE || mark == TOKEN_VECTOR || quoting == IN_QUOTATION) {
        settler->next = quoting == IN_CODE ? IN_QUOTATION : quoting;
        return mark == TOKEN_VECTOR ? mark : TOKEN_QUOTE;
    }
    settler->next += mark == TOKEN_QUASIQUOTE ? 1 : -1;
    return quoting == IN_CODE || settler->next == IN_CODE ? mark : TOKEN_QUOTE;
}

static int character_kind(const Settler *settler, Span span) {
    bool may_be_symbol = settler->next == IN_QUOTATION && !settler->parser->program->has_header;
    return is_own(settler, span) ? L5_NAME : may_be_symbol ? L5_QUOTED_CHARACTER : L5_CHARACTER;
}

static bool starts_with_mark(const Settler *settler, Span word) {
    if (settler->next == IN_QUOTATION) {
        return settler->parser->program->has_header;
    }
    return settler->next != IN_CODE || (*text_of(settler, word) == '`' && !is_own(settler, word));
}

/* A comment or a string may run on past the word, whose end was already read as code. */
static bool refuse_opening(Settler *settler, Span rest) {
    Parser *parser = settler->parser;
    const char *text = text_of(settler, rest);
    if (strncmp(text, "#|", 2) == 0) {
        diag_error(parser->diagnostics, (Span){rest.start, rest.start + 2},
                   "this comment touches a quasiquotation's mark; put a space before it");
    } else if (strncmp(text, "\xe2\x80", 2) == 0 && strchr("\x98\x99\x9c\x9d", text[2]) != NULL) {
        diag_error(parser->diagnostics, (Span){rest.start, rest.start + 3},
                   "this quotation mark is curly, as in documents; write a straight one");
    } else {
        return false;
    }
    add_token(parser, TOKEN_BROKEN, rest, false);
    settler->next = settler->in_list;
    return true;
}

/* Splits a word such as ,x into its marks and the rest. */
static void settle_marked(Settler *settler, Span word) {
    Parser *parser = settler->parser;
    while (word.start < word.end && strchr("`,", *text_of(settler, word)) != NULL &&
           starts_with_mark(settler, word)) {
        const char *text = text_of(settler, word);
        bool is_splice = strncmp(text, ",@", 2) == 0;
        Span mark = {word.start, word.start + 1 + is_splice};
        add_token(parser, pass_mark(settler, is_splice ? TOKEN_SPLICE : *text), mark, false);
        word.start = mark.end;
    }
    if (word.start < word.end && !refuse_opening(settler, word)) {
        TokenIndex first = parser->tokens.count;
        scan_span(parser, word);
        for (Token *rest = parser->tokens.items + first; first < parser->tokens.count;
             rest++, first++) {
            rest->kind = rest->kind == L5_CHARACTER ? character_kind(settler, word)
                         : is_new_word(rest->kind)  ? L5_NAME
                                                    : rest->kind;
        }
        settler->next = settler->in_list;
    }
}

/* (quasiquote d) and its like change the quoting of the rest of their list. */
static int long_mark_kind(Settler *settler, int kind) {
    if (settler->next == IN_QUOTATION || (settler->next == IN_CODE && kind != L5_QUASIQUOTE)) {
        return L5_NAME;
    }
    bool is_plain =
        pass_mark(settler, kind == L5_QUASIQUOTE ? TOKEN_QUASIQUOTE : TOKEN_UNQUOTE) == TOKEN_QUOTE;
    settler->in_list = settler->next;
    return is_plain ? L5_NAME : kind;
}

static bool is_in_clause(const Settler *settler, int keyword, TokenIndex at) {
    const OpenChoice *choice = settler->choices.count > 0 ? &VECTOR_LAST(&settler->choices) : NULL;
    return choice != NULL && choice->keyword == keyword &&
           choice->depth + 1 == settler->outer.count && at > choice->first_clause;
}

/* Whether a word after an arrow is in a type, since elsewhere -> is a name. */
static bool follows_signature(Settler *settler, TokenIndex at) {
    return kind_at(&settler->old, at - 1) == TOKEN_COLON ||
           kind_at(&settler->old, token_after_form(&settler->old, at + 1)) == TOKEN_CLOSE;
}

static int ratio_kind(Settler *settler, Span span) {
    Parser *parser = settler->parser;
    if (!(settler->next == IN_CODE ? parser->program->language->is_untyped
                                   : parser->program->has_header) ||
        is_own(settler, span)) {
        return L5_NAME;
    }
    diag_warning(parser->diagnostics, WARNING_INEXACT, span,
                 "'%s' is read as a double, since there are no exact fractions",
                 source_excerpt(parser->program->source, span, 30));
    return L5_NUMBER;
}

static int new_word_kind(Settler *settler, TokenIndex at) {
    const Token *token = token_at(&settler->old, at);
    bool is_head = kind_at(&settler->old, at - 1) == TOKEN_OPEN &&
                   kind_at(&settler->old, at + 1) != TOKEN_COLON;
    if (token->kind == L5_CHARACTER || token->kind == L5_QUOTED_CHARACTER) {
        return character_kind(settler, token->span);
    }
    if (token->kind == L5_RATIO) {
        return ratio_kind(settler, token->span);
    }
    const Program *program = settler->parser->program;
    bool is_in_place = token->kind == L5_FAT_ARROW ? !is_head && is_in_clause(settler, L5_COND, at)
                       : token->kind == L5_GUARD   ? is_in_clause(settler, L5_MATCH, at)
                                                   : is_head;
    if (token->kind == L5_IS) {
        is_in_place = (kind_at(&settler->old, at - 1) == TOKEN_COLON ||
                       kind_at(&settler->old, at - 1) == L5_ARROW) &&
                      kind_at(&settler->old, at + 1) != TOKEN_CLOSE &&
                      follows_signature(settler, at);
    }
    bool is_racket_only = token->kind == L5_TEST || token->kind == L5_DELAY;
    if (!is_in_place || is_own(settler, token->span) ||
        (is_racket_only && !program->has_header && !program->language->is_untyped)) {
        return L5_NAME;
    }
    if (token->kind == L5_QUASIQUOTE || token->kind == L5_UNQUOTE || token->kind == L5_SPLICE) {
        return long_mark_kind(settler, token->kind);
    }
    return settler->next != IN_CODE         ? L5_NAME
           : token->kind == L5_GREEK_LAMBDA ? L5_LAMBDA
           : token->kind == L5_LETREC_STAR  ? L5_LETREC
                                            : token->kind;
}

/* The lists of data in a case are quoted. */
static bool opens_case_data(const Settler *settler, TokenIndex at) {
    return is_in_clause(settler, L5_CASE, at) &&
           VECTOR_LAST(&settler->parser->tokens).kind == TOKEN_OPEN;
}

static bool is_word(int kind) {
    return kind == L5_NAME || kind == L5_STAR || kind == L5_ARROW || is_new_word(kind);
}

/* Marks the rest and optional parameters that lie ahead, which only untyped code has. */
static void mark_parameters(Parser *old, TokenIndex list, bool is_lambda) {
    Token *tokens = old->tokens.items;
    if (is_lambda && is_word(kind_at(old, list))) {
        tokens[list].kind = L5_REST_NAME;
    }
    for (TokenIndex at = list + 1;
         kind_at(old, list) == TOKEN_OPEN && at + 1 < token_after_form(old, list);
         at = token_after_form(old, at)) {
        if (old->program->has_header &&
            strncmp(old->program->source->text + tokens[at].span.start, "#:", 2) == 0) {
            diag_error(old->diagnostics, tokens[at].span,
                       "keyword arguments are not supported; write an optional parameter, as "
                       "[name default]");
        } else if (kind_at(old, at) == L5_DOT) {
            tokens[at].kind = L5_REST_DOT;
        } else if (kind_at(old, at) == TOKEN_OPEN && is_word(kind_at(old, at + 1)) &&
                   kind_at(old, at + 2) != TOKEN_COLON && (is_lambda || at > list + 1)) {
            tokens[at + 1].kind = L5_OPTIONAL_NAME;
        }
    }
}

static void settle_token(Settler *settler, TokenIndex at) {
    Parser *parser = settler->parser;
    Token token = *token_at(&settler->old, at);
    if (token.kind == L5_MARKED) {
        settle_marked(settler, token.span);
        return;
    }
    if (is_prefix(token.kind)) {
        char mark = *text_of(settler, token.span);
        token.kind = (uint16_t)pass_mark(
            settler, mark == ','
                         ? (token.span.end - token.span.start > 1 ? TOKEN_SPLICE : TOKEN_UNQUOTE)
                     : strchr("`#", mark) != NULL ? mark
                                                  : TOKEN_QUOTE);
    } else if (token.kind == TOKEN_OPEN) {
        bool is_data = opens_case_data(settler, at);
        VECTOR_PUSH(parser->scratch, &settler->outer, settler->in_list);
        settler->in_list = is_data ? IN_QUOTATION : settler->next;
    } else if (token.kind == TOKEN_CLOSE && settler->outer.count > 0) {
        settler->choices.count -= settler->choices.count > 0 &&
                                  VECTOR_LAST(&settler->choices).depth == settler->outer.count;
        settler->in_list = VECTOR_POP(&settler->outer);
    } else if (token.kind == L5_QUOTE && settler->next == IN_CODE) {
        settler->in_list = IN_QUOTATION;
    } else if (is_new_word(token.kind)) {
        token.kind = (uint16_t)new_word_kind(settler, at);
        token.is_keyword = token.kind != L5_NAME && token.kind != L5_NUMBER &&
                           token.kind != L5_CHARACTER && token.kind != L5_QUOTED_CHARACTER;
    }
    if (parser->program->language->is_untyped && settler->in_list == IN_CODE &&
        (token.kind == L5_LAMBDA ||
         (token.kind == L5_DEFINE && kind_at(&settler->old, at + 3) != TOKEN_COLON))) {
        mark_parameters(&settler->old, at + 1, token.kind == L5_LAMBDA);
    }
    if ((token.kind == L5_CASE || token.kind == L5_COND || token.kind == L5_MATCH) &&
        settler->in_list == IN_CODE) {
        OpenChoice open = {token.kind, settler->outer.count,
                           token.kind != L5_COND ? token_after_form(&settler->old, at + 1) : at};
        VECTOR_PUSH(parser->scratch, &settler->choices, open);
        parser->program->mentions_characters |= token.kind == L5_CASE;
    }
    settler->next = is_prefix(token.kind) ? settler->next : settler->in_list;
    VECTOR_PUSH(parser->scratch, &parser->tokens, token);
}

void settle_new_words(Parser *parser) {
    if (!parser->has_new_words && !parser->program->language->is_untyped) {
        return;
    }
    find_own_words(parser);
    Settler settler = {.parser = parser, .old = *parser};
    uint32_t count = parser->tokens.count;
    replace_tokens(parser,
                   (TokenList){ARENA_ARRAY(parser->scratch, Token, count + 1), 0, count + 1});
    for (TokenIndex at = 0; at < count; at++) {
        settle_token(&settler, at);
    }
}
