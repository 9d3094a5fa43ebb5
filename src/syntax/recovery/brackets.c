/* The file is cut into regions at the lines that start at its left margin, and each region with a
 * bracket too many or too few is mended alone, in the way that repair.h finds most likely. */
#include "syntax/recovery/brackets.h"

#include <string.h>

#include "base/limits.h"
#include "syntax/build.h"
#include "syntax/parse.h"
#include "syntax/recovery/repair.h"
#include "syntax/recovery/shapes.h"

static const char *text_at(const Parser *parser, TokenIndex index) {
    return parser->program->source->text + token_at(parser, index)->span.start;
}

typedef struct Survey {
    bool is_balanced;      /* and within the limit on nesting */
    const Token *too_deep; /* the first token past the limit on nesting, or NULL */
} Survey;

typedef struct Level {
    uint32_t outer_depth;
    char closer;
} Level;

/* Quotation marks nest as brackets do, and each lasts as long as the datum after it. */
static Survey survey(const Parser *parser) {
    const char *text = parser->program->source->text;
    const TokenList tokens = parser->tokens;
    VECTOR(Level) open = {0};
    uint32_t depth = 0;
    uint32_t quotes = 0;
    bool is_balanced = true;
    for (TokenIndex i = 0; i < tokens.count; i++) {
        const Token *token = &tokens.items[i];
        if (token->kind == TOKEN_OPEN) {
            depth = token->is_outermost ? 0 : depth;
            VECTOR_PUSH(parser->scratch, &open,
                        ((Level){depth, closer_of(text[token->span.start])}));
            depth += quotes + 1;
        } else if (token->kind == TOKEN_CLOSE) {
            Level level = open.count > 0 ? VECTOR_POP(&open) : (Level){0};
            is_balanced &= level.closer == text[token->span.start];
            depth = level.outer_depth;
        }
        quotes = token->kind == TOKEN_QUOTE ? quotes + 1 : 0;
        if (depth + quotes > LIMIT_NESTING) {
            return (Survey){false, token};
        }
    }
    return (Survey){is_balanced && open.count == 0, NULL};
}

static void check_kinds(Parser *parser, TokenIndex open, TokenIndex close) {
    char awaited = closer_of(*text_at(parser, open));
    Span span = token_at(parser, close)->span;
    if (span.start < span.end && awaited != *text_at(parser, close)) {
        Diagnostics *diagnostics = parser->diagnostics;
        Diagnostic *error = diag_error(diagnostics, span, "expected '%c' to close '%c', not '%c'",
                                       awaited, *text_at(parser, open), *text_at(parser, close));
        diag_note(diagnostics, error, token_at(parser, open)->span, "the '%c' is opened here",
                  *text_at(parser, open));
        diag_fix(diagnostics, error, span, arena_copy(parser->arena, &awaited, 1));
    }
}

static const char *describe_form(const Parser *parser, TokenIndex open) {
    int head = kind_at(parser, open + 1);
    bool is_named = head > UINT8_MAX && parser->program->language->has_library;
    return is_named ? arena_printf(parser->arena, "this '(%s'", quoted_token(parser, open + 1))
                    : "this bracket";
}

static void report_unclosed(Parser *parser, TokenIndex open, Span last, const char *closers) {
    Diagnostics *diagnostics = parser->diagnostics;
    Diagnostic *error =
        diag_error(diagnostics, token_at(parser, open)->span, "missing '%.20s' to close %s",
                   closers, describe_form(parser, open));
    diag_note(diagnostics, error, span_at(last.end), "it probably belongs here");
    diag_fix(diagnostics, error, span_at(last.end), closers);
}

static void report_missing_closers(Parser *parser, Region region, Repair repair) {
    VECTOR(TokenIndex) open = {0};
    for (TokenIndex i = region.start; i < repair.at; i++) {
        if (kind_at(parser, i) == TOKEN_OPEN) {
            VECTOR_PUSH(parser->scratch, &open, i);
        } else if (kind_at(parser, i) == TOKEN_CLOSE && open.count > 0) {
            open.count--;
        }
    }
    Buffer closers = {.arena = parser->arena};
    TokenIndex outermost = region.start;
    while (closers.length < repair.count && open.count > 0) {
        outermost = VECTOR_POP(&open);
        buffer_putc(&closers, closer_of(*text_at(parser, outermost)));
    }
    report_unclosed(parser, outermost, token_at(parser, repair.at - 1)->span,
                    buffer_text(&closers));
}

static Diagnostic *report_extra(Parser *parser, TokenIndex at, const char *why) {
    Span span = token_at(parser, at)->span;
    Diagnostic *error =
        diag_error(parser->diagnostics, span, "extra '%c': %s", *text_at(parser, at), why);
    diag_fix(parser->diagnostics, error, span, "");
    return error;
}

static void report_repair(Parser *parser, Region region, Repair repair) {
    Diagnostics *diagnostics = parser->diagnostics;
    if (repair.kind == REPAIR_CLOSE) {
        report_missing_closers(parser, region, repair);
    } else if (repair.kind == REPAIR_OPEN) {
        Span span = token_at(parser, repair.at)->span;
        const char *opener = *text_at(parser, region.stray) == '}' ? "{" : "(";
        Diagnostic *error = diag_error(diagnostics, span, "missing '%s' before '%s'", opener,
                                       quoted_token(parser, repair.at));
        diag_note(diagnostics, error, token_at(parser, region.stray)->span,
                  "without it, this '%c' closes nothing", *text_at(parser, region.stray));
        diag_fix(diagnostics, error, span_at(span.start), opener);
    } else if (repair.kind == REPAIR_DROP_STRAYS) {
        Diagnostic *error = report_extra(parser, region.stray, "it closes nothing");
        for (TokenIndex i = region.stray + 1; i < region.end; i++) {
            if (is_stray(parser, i)) {
                diag_fix(diagnostics, error, token_at(parser, i)->span, "");
            }
        }
    } else if (kind_at(parser, repair.at) == TOKEN_OPEN) {
        report_extra(parser, repair.at, "nothing closes it");
    } else if (repair.at == region.stray) {
        report_extra(parser, repair.at, "it closes nothing");
    } else {
        diag_note(diagnostics, report_extra(parser, repair.at, "it ends a form too early"),
                  token_at(parser, region.stray)->span, "which leaves this '%c' to close nothing",
                  *text_at(parser, region.stray));
    }
}

/* A region has brackets that close nothing, or brackets that nothing closes, but not both. */
static Region next_region(Repairer *repairer, TokenIndex start) {
    Parser *parser = repairer->parser;
    Region region = {start, start, NO_TOKEN, 0};
    do {
        TokenIndex at = region.end;
        if (is_stray(parser, at)) {
            region.stray = region.surplus-- == 0 ? at : region.stray;
        } else if (kind_at(parser, at) == TOKEN_OPEN && token_partner(parser, at) == NO_TOKEN) {
            if (region.surplus < 0) {
                break;
            }
            region.surplus++;
        }
        region.end = kind_at(parser, at) == TOKEN_OPEN ? token_after_form(parser, at) : at + 1;
    } while (region.end < parser->tokens.count && !starts_region(repairer, region.end));
    return region;
}

static void mend_region(Repairer *repairer, Region region, TokenList *mended) {
    Parser *parser = repairer->parser;
    Repair repair = region.surplus == 0 ? (Repair){REPAIR_DROP_STRAYS, 0, 0}
                                        : likeliest_repair(repairer, region);
    apply_repair(parser, parser->scratch, region, repair, mended);
    bool is_explained = false;
    for (TokenIndex i = region.start; i < region.end; i++) {
        is_explained |= kind_at(parser, i) == TOKEN_BROKEN;
        if (region.surplus == 0 && kind_at(parser, i) == TOKEN_CLOSE) {
            check_kinds(parser, token_partner(parser, i), i);
        }
    }
    if (region.surplus != 0) {
        if (!is_explained) {
            report_repair(parser, region, repair);
        }
        diag_doubt(parser->diagnostics, (Span){token_at(parser, region.start)->span.start,
                                               token_at(parser, region.end - 1)->span.end});
    }
}

static void mend_regions(Parser *parser) {
    Repairer repairer = new_repairer(parser);
    TokenList mended = {0};
    for (TokenIndex start = 0; start < parser->tokens.count;) {
        Region region = next_region(&repairer, start);
        mend_region(&repairer, region, &mended);
        start = region.end;
    }
    replace_tokens(parser, mended);
}

static bool is_at_margin(const Parser *parser, TokenIndex index) {
    uint32_t start = token_at(parser, index)->span.start;
    return start == 0 || strchr("\r\n", parser->program->source->text[start - 1]) != NULL;
}

static bool opens_definition(const Parser *parser, TokenIndex index) {
    return kind_at(parser, index) == TOKEN_OPEN && index + 1 < parser->tokens.count &&
           token_at(parser, index + 1)->is_keyword &&
           strncmp(text_at(parser, index + 1), "define", strlen("define")) == 0;
}

bool mark_outermost_definitions(Parser *parser) {
    const char *text = parser->program->source->text + parser->program->source->start;
    bool is_indented =
        strstr(text, "\n ") != NULL || strstr(text, "\n\t") != NULL || strstr(text, "\r ") != NULL;
    bool is_any_inside = false;
    int64_t depth = 0;
    for (TokenIndex i = 0; is_indented && i < parser->tokens.count; i++) {
        Token *token = &parser->tokens.items[i];
        token->is_outermost = is_at_margin(parser, i) && opens_definition(parser, i);
        is_any_inside |= token->is_outermost && depth > 0;
        depth += (token->kind == TOKEN_OPEN) - (token->kind == TOKEN_CLOSE);
    }
    replace_tokens(parser, parser->tokens);
    return is_any_inside;
}

/* Takes the wrappers of the course's other languages too, with an error if they are refused. */
static bool has_wrapper(Parser *parser) {
    const char *wrapper = parser->program->language->wrapper;
    if (wrapper == NULL || kind_at(parser, 0) != TOKEN_OPEN) {
        return false;
    }
    const char *word = token_text(parser, 1);
    if (strcmp(word, wrapper) == 0) {
        return true;
    }
    if (word[0] != wrapper[0] || word[1] == '\0' ||
        word[1 + strspn(word + 1, "0123456789")] != '\0' ||
        (survey(parser).is_balanced && token_after_form(parser, 0) < parser->tokens.count)) {
        return false;
    }
    bool is_earlier = word[1] >= '1' && word[1] <= '4';
    if ((is_earlier || parser->program->input->headers == HEADERS_IGNORED) &&
        accept_header(parser, &language_scheme)) {
        return true;
    }
    Span span = token_at(parser, 1)->span;
    Diagnostic *error = diag_error(
        parser->diagnostics, span,
        "'%s' is another language; write (%s form ...) or just the forms", word, wrapper);
    diag_fix(parser->diagnostics, error, span, wrapper);
    return true;
}

/* Whether the wrapper's own bracket is the only one missing: no form runs over another's start. */
static bool is_only_wrapper_open(Parser *parser) {
    TokenIndex last = NO_TOKEN;
    for (TokenIndex i = 2; i < parser->tokens.count; i = token_after_form(parser, i)) {
        if (kind_at(parser, i) == TOKEN_OPEN && token_partner(parser, i) == NO_TOKEN) {
            return false;
        }
        last = i;
    }
    Repairer repairer = new_repairer(parser);
    for (TokenIndex i = last + 1; last != NO_TOKEN && i < parser->tokens.count; i++) {
        const Place *place = &repairer.places[i];
        if (place->starts_line && kind_at(parser, i) != TOKEN_CLOSE &&
            place->column <= repairer.places[last].column) {
            return false;
        }
    }
    return true;
}

static TokenIndex wrapper_end(Parser *parser) {
    TokenIndex last = parser->tokens.count - 1;
    TokenIndex partner = token_partner(parser, 0);
    if (partner == NO_TOKEN && is_only_wrapper_open(parser)) {
        char closer = closer_of(*text_at(parser, 0));
        if (!has_errors(parser)) {
            report_unclosed(parser, 0, token_at(parser, last)->span,
                            arena_copy(parser->arena, &closer, 1));
        }
        return NO_TOKEN;
    }
    if (partner == last) {
        check_kinds(parser, 0, last);
    } else if (survey(parser).is_balanced) {
        Diagnostic *error = diag_error(parser->diagnostics, form_span(parser, partner + 1),
                                       "this comes after the end of %s", describe_form(parser, 0));
        diag_note(parser->diagnostics, error, token_at(parser, partner)->span,
                  "the program ends here");
        return partner;
    }
    return kind_at(parser, last) == TOKEN_CLOSE ? last : NO_TOKEN;
}

static void remove_wrapper(Parser *parser) {
    TokenIndex end = wrapper_end(parser);
    TokenList tokens = parser->tokens;
    if (end != NO_TOKEN) {
        memmove(tokens.items + end, tokens.items + end + 1, (--tokens.count - end) * sizeof(Token));
    }
    memmove(tokens.items, tokens.items + 2, (tokens.count -= 2) * sizeof(Token));
    replace_tokens(parser, tokens);
}

static bool check_nesting(Parser *parser) {
    Survey found = survey(parser);
    if (found.too_deep != NULL) {
        report_deep_nesting(parser, found.too_deep->span);
    }
    return found.too_deep == NULL;
}

bool mend_brackets(Parser *parser) {
    mend_regions(parser);
    return check_nesting(parser);
}

bool balance_brackets(Parser *parser) {
    if (has_wrapper(parser)) {
        remove_wrapper(parser);
    }
    if (survey(parser).is_balanced) {
        return true;
    }
    mark_outermost_definitions(parser);
    return check_nesting(parser) && mend_brackets(parser);
}
