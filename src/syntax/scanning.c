/* Running a scanner, and the tokens that no regular expression should describe.
 *
 * A scanner sees a copy of the text with Unicode blanks made ASCII, so it need not know them. */
#include <string.h>

#include "syntax/parser.h"

enum {
    BYTES_FOR_A_TOKEN = 2
};

static const char left_quotation_mark[] = "“";
static const char right_quotation_mark[] = "”";

static char *copy_for_scanner(Arena *arena, const char *text, size_t length) {
    char *copy = arena_alloc(arena, length + 2); /* Flex wants two NULs */
    memcpy(copy, text, length);
    for (size_t at = ascii_length(copy, length); at < length; at++) {
        if ((unsigned char)copy[at] >= 0xC0) {
            Character character = utf8_read(copy + at, length - at);
            if (character_is_blank(character)) {
                memset(copy + at, ' ', character.size);
            }
        }
    }
    return copy;
}

void grow_tokens(Parser *parser) {
    TokenList *tokens = &parser->tokens;
    tokens->items = vector_grow(parser->scratch, tokens->items, &tokens->capacity, sizeof(Token));
}

void scan_stray(Parser *parser, Span span) {
    const Source *source = parser->program->source;
    Diagnostic *error = diag_error(parser->diagnostics, span, "stray '%s' in the program",
                                   source_excerpt(source, span, 20));
    if (character_is_control(utf8_read(source->text + span.start, span.end - span.start))) {
        error->message = arena_printf(parser->arena, "stray control character U+%04X",
                                      (unsigned char)source->text[span.start]);
        diag_fix(parser->diagnostics, error, span, "");
    } else {
        add_token(parser, TOKEN_BROKEN, span, false);
    }
}

void note_comment(Parser *parser, Span span) {
    Source *source = parser->program->source;
    VECTOR_PUSH(source->arena, &source->comments, span);
}

uint32_t scan_block_comment(Parser *parser, Span opening, const char *closing) {
    const Source *source = parser->program->source;
    uint32_t depth = 1;
    for (uint32_t at = opening.end; at + 1 < source->length; at++) {
        bool opens = memcmp(source->text + at, source->text + opening.start, 2) == 0;
        bool closes = memcmp(source->text + at, closing, 2) == 0;
        depth = depth + opens - closes;
        at += opens || closes;
        if (depth == 0) {
            note_comment(parser, (Span){opening.start, at + 1});
            return at + 1;
        }
    }
    diag_error(parser->diagnostics, opening, "this comment is never closed; end it with '%s'",
               closing);
    add_token(parser, TOKEN_BROKEN, opening, false);
    parser->has_open_comment = true;
    return source->length;
}

static uint32_t quotation_mark_size(const char *text) {
    bool is_curly =
        strncmp(text, left_quotation_mark, 3) == 0 || strncmp(text, right_quotation_mark, 3) == 0;
    return is_curly ? 3 : *text == '"';
}

static uint32_t end_of_line(const char *text, uint32_t at) {
    return at + (uint32_t)strcspn(text + at, "\r\n");
}

/* The brackets that end its line are more likely code than text. */
static uint32_t scan_open_string(Parser *parser, Span opening) {
    const char *text = parser->program->source->text;
    uint32_t end = end_of_line(text, opening.end);
    while (end > opening.end && strchr(")] \t", text[end - 1]) != NULL) {
        end--;
    }
    Span span = {opening.start, end};
    Diagnostic *error =
        diag_error(parser->diagnostics, span, "this string is never closed; end it with '\"'");
    if (text[end - 1] != '\\' && memchr(text + opening.end, '"', end - opening.end) == NULL &&
        text[opening.start] == '"') {
        diag_fix(parser->diagnostics, error, span_at(end), "\"");
    }
    add_token(parser, TOKEN_BROKEN, span, false);
    return end;
}

static uint32_t scan_pasted_string(Parser *parser, Span opening, uint32_t last_line_end) {
    const char *text = parser->program->source->text;
    uint32_t at = opening.end;
    while (at < last_line_end && text[at] != '\n' && quotation_mark_size(text + at) == 0) {
        at++;
    }
    if (quotation_mark_size(text + at) == 0) {
        return scan_open_string(parser, opening);
    }
    Span span = {opening.start, at + quotation_mark_size(text + at)};
    Diagnostic *error = diag_error(
        parser->diagnostics, span,
        "this string has curly quotation marks, as documents do; write '\"' at both ends");
    diag_fix(parser->diagnostics, error, span,
             arena_printf(parser->arena, "\"%.*s\"", (int)(at - opening.end), text + opening.end));
    add_token(parser, TOKEN_BROKEN, span, false);
    return span.end;
}

uint32_t scan_string(Parser *parser, int kind, Span opening) {
    const Source *source = parser->program->source;
    const char *text = source->text;
    if (text[opening.start] != '"') {
        return scan_pasted_string(parser, opening, source->length);
    }
    uint32_t at = opening.end;
    while (at < source->length && text[at] != '"') {
        at += text[at] == '\\' ? 2 : 1;
    }
    if (at >= source->length || parser->open_string == opening.start + 1) {
        parser->open_string = parser->open_string == 0 ? opening.start + 1 : parser->open_string;
        return scan_pasted_string(parser, opening, end_of_line(text, opening.end));
    }
    add_token(parser, kind, (Span){opening.start, at + 1}, false);
    return at + 1;
}

/* After a missing quotation mark, strings and code change places, and it is the last string that
 * seems to have no end. The real one is the first that runs on from a line that looks finished. */
static uint32_t first_runaway_string(const Parser *parser) {
    const char *text = parser->program->source->text;
    for (TokenIndex i = 0; i < parser->tokens.count; i++) {
        Span span = token_at(parser, i)->span;
        if (text[span.start] != '"' || span.start + 1 >= parser->open_string) {
            continue;
        }
        uint32_t line_end = span.start + (uint32_t)strcspn(text + span.start + 1, "\r\n\"") + 1;
        bool spans_lines = text[line_end] != '"' && line_end < span.end;
        if (spans_lines &&
            (text[line_end - 1] == ')' || strchr(" )]\r\n", text[span.end]) == NULL)) {
            return span.start + 1;
        }
    }
    return parser->open_string;
}

static void scan_in(Arena *arena, Parser *parser, Span span) {
    parser->scanned =
        copy_for_scanner(arena, parser->program->source->text + span.start, span.end - span.start);
    parser->scanned_span = span;
    parser->program->language->scan(parser);
}

void scan_span(Parser *parser, Span span) {
    scan_in(parser->scratch, parser, span);
}

static void run_scanner(Parser *parser) {
    Arena *arena = arena_child(parser->scratch);
    Source *source = parser->program->source;
    parser->tokens.count = source->comments.count = 0;
    scan_in(arena, parser, (Span){source->start, source->length});
    arena_free(arena);
}

void scan_tokens(Parser *parser) {
    /* Room that is never touched costs nothing, while growing would copy every token. */
    const Source *source = parser->program->source;
    parser->tokens.capacity = (source->length - source->start) / BYTES_FOR_A_TOKEN + 1;
    parser->tokens.items = ARENA_ARRAY(parser->scratch, Token, parser->tokens.capacity);
    uint32_t reported = parser->diagnostics->all.count;
    run_scanner(parser);
    if (parser->open_string != 0 && first_runaway_string(parser) != parser->open_string) {
        parser->open_string = first_runaway_string(parser);
        diag_take_back(parser->diagnostics, reported);
        run_scanner(parser);
    }
}
