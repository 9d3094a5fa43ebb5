#include "repl/forms.h"

#include <string.h>

#include "syntax/parse.h"
#include "syntax/parser.h"

/* How many brackets are open at the end, or -1 if one closes that never opened. */
static int64_t open_brackets(const Parser *parser) {
    int64_t depth = 0;
    for (TokenIndex i = 0; i < parser->tokens.count && depth >= 0; i++) {
        depth += (kind_at(parser, i) == TOKEN_OPEN) - (kind_at(parser, i) == TOKEN_CLOSE);
    }
    return depth;
}

/* The scanner leaves the marks of quasiquotation as words. */
static bool takes_next_form(const Parser *parser, TokenIndex index) {
    const char *text = token_text(parser, index);
    return is_prefix(kind_at(parser, index)) || kind_at(parser, index) == TOKEN_DATUM_COMMENT ||
           ((text[0] == '`' || text[0] == ',') && text[strspn(text, "`,@")] == '\0');
}

/* For a language whose forms need no brackets around them. */
static bool lacks_its_end(const Parser *parser) {
    Diagnostics diagnostics = {.arena = parser->arena};
    parse_program(parser->arena, parser->program->input, &diagnostics);
    return diagnostics.all.count > 0 &&
           diagnostics.all.items[0]->span.start >= VECTOR_LAST(&parser->tokens).span.end;
}

static bool is_definition(const Parser *parser, TokenIndex index) {
    const char *word = token_text(parser, index + 1);
    return kind_at(parser, index) == TOKEN_OPEN &&
           (strcmp(word, "define") == 0 || strncmp(word, "define-", strlen("define-")) == 0);
}

/* Returns the token after the form. */
static TokenIndex skip(Parser *parser, TokenIndex at) {
    for (uint32_t wanted = 1; wanted > 0 && at < parser->tokens.count;) {
        wanted += kind_at(parser, at) == TOKEN_DATUM_COMMENT;
        wanted -= !takes_next_form(parser, at);
        at = takes_next_form(parser, at) ? at + 1 : token_after_form(parser, at);
    }
    return at;
}

static void list_entries(Parser *parser, Division *division) {
    bool follows_definition = false;
    for (TokenIndex at = 0, next; at < parser->tokens.count; at = next) {
        bool is_comment = kind_at(parser, at) == TOKEN_DATUM_COMMENT;
        next = skip(parser, at + is_comment);
        Span span = {token_at(parser, at)->span.start, token_at(parser, next - 1)->span.end};
        if (is_comment) {
            continue;
        }
        if (follows_definition && is_definition(parser, at)) {
            VECTOR_LAST(&division->entries).end = span.end;
        } else {
            VECTOR_PUSH(parser->arena, &division->entries, span);
        }
        follows_definition = is_definition(parser, at);
    }
}

Division divide(Arena *arena, const Language *language, Text text) {
    Input input = {.language = language,
                   .path = "",
                   .bytes = arena_copy(arena, text.bytes, text.length),
                   .size = text.length,
                   .headers = HEADERS_CHOOSE};
    Program program = {.language = language,
                       .input = &input,
                       .source = source_new(arena, "", input.bytes, text.length),
                       .names = &(NameTable){.arena = arena}};
    Diagnostics diagnostics = {.arena = arena};
    Parser parser = {.arena = arena,
                     .outline = arena,
                     .scratch = arena,
                     .program = &program,
                     .diagnostics = &diagnostics};
    scan_tokens(&parser);
    int64_t depth = open_brackets(&parser);
    Division division = {.language = program.language};
    division.is_unfinished =
        parser.open_string != 0 || parser.has_open_comment || depth > 0 ||
        (depth == 0 && parser.tokens.count > 0 &&
         (language->has_library ? takes_next_form(&parser, parser.tokens.count - 1)
                                : lacks_its_end(&parser)));
    if (language->has_library && depth == 0 && !division.is_unfinished && !has_errors(&parser)) {
        list_entries(&parser, &division);
    } else if (parser.tokens.count > 0 || has_errors(&parser)) {
        VECTOR_PUSH(arena, &division.entries, ((Span){0, text.length}));
    }
    return division;
}
