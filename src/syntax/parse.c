/* The steps from bytes to a tree: decode, scan, drop datum comments, balance brackets, parse. */
#include "syntax/parse.h"

#include <string.h>

#include "base/limits.h"
#include "grammar/l5_parser.h"
#include "syntax/build.h"
#include "syntax/encoding.h"
#include "syntax/recovery/brackets.h"

enum {
    OUTLINE_DIVISOR = 8 /* an outline is hardly ever smaller than this fraction of the text */
};

static void drop_datum_comments(Parser *parser) {
    TokenList tokens = parser->tokens;
    TokenList kept = {0};
    uint32_t to_drop = 0;
    Span comment = {0};
    uint32_t start = 0; /* of the first of a run, as in `#; #; a b` */
    for (TokenIndex at = 0; at <= tokens.count; at++) {
        int kind = kind_at(parser, at);
        if (to_drop > 0 && (kind == TOKEN_CLOSE || kind == TOKEN_END)) {
            diag_error(parser->diagnostics, comment, "'#;' has no datum after it to comment out");
            to_drop = 0;
        }
        if (kind == TOKEN_DATUM_COMMENT) {
            comment = tokens.items[at].span;
            start = to_drop++ == 0 ? comment.start : start;
        } else if (to_drop == 0 && kind != TOKEN_END) {
            VECTOR_PUSH(parser->scratch, &kept, tokens.items[at]);
        } else if (to_drop > 0 && kind == TOKEN_OPEN && token_partner(parser, at) == NO_TOKEN) {
            VECTOR_PUSH(parser->scratch, &kept, tokens.items[at]);
            to_drop = 0;
        } else if (to_drop > 0 && kind != TOKEN_QUOTE) {
            at = token_after_form(parser, at) - 1;
            if (--to_drop == 0) {
                note_comment(parser, (Span){start, tokens.items[at].span.end});
            }
        }
    }
    replace_tokens(parser, kept);
}

/* Bytes that are not UTF-8 are harmless in comments. Elsewhere nothing else can be trusted. */
static bool check_encoding(Parser *parser) {
    const Source *source = parser->program->source;
    uint32_t size = source->length - source->start;
    bool is_ascii = ascii_length(source->text + source->start, size) == size;
    for (TokenIndex i = 0; !is_ascii && i < parser->tokens.count; i++) {
        Span span = token_at(parser, i)->span;
        size_t valid = utf8_valid_length(source->text + span.start, span.end - span.start);
        if (valid < span.end - span.start) {
            diag_take_back(parser->diagnostics, parser->earlier.all.count);
            report_invalid_byte(parser->diagnostics, source, span.start + (uint32_t)valid);
            return false;
        }
    }
    return true;
}

static bool check_presence(Parser *parser) {
    if (parser->tokens.count == 0 && !has_errors(parser) && !parser->program->has_header) {
        diag_error(parser->diagnostics, span_at(parser->program->source->start),
                   "the program is empty");
    }
    return parser->tokens.count > 0;
}

/* A bracket that is missing in one definition may be made up for in a later one. They then
 * balance, and only a syntax error shows that the layout is to be believed instead. */
static void parse_tokens(Parser *parser) {
    const Diagnostics before = *parser->diagnostics;
    parser->program->language->parse(parser);
    if (parser->diagnostics->error_count > before.error_count &&
        before.doubted.count == parser->earlier.doubted.count &&
        mark_outermost_definitions(parser)) {
        diag_take_back(parser->diagnostics, before.all.count);
        parser->forms.count = parser->program->lost_names.count = 0;
        if (mend_brackets(parser)) {
            parser->program->language->parse(parser);
        }
    }
}

static void parse_source(Parser *parser) {
    scan_tokens(parser);
    if (parser->has_datum_comment) {
        drop_datum_comments(parser);
        source_sort_comments(parser->program->source); /* the scanner's own came in order */
    }
    if (check_encoding(parser) && balance_brackets(parser) && check_presence(parser)) {
        parse_tokens(parser);
    }
}

static void parse_file(Arena *arena, Program *program, Diagnostics *diagnostics, bool is_whole) {
    Parser parser = {.arena = arena,
                     .outline = program->names->arena,
                     .scratch = arena_child(arena),
                     .program = program,
                     .diagnostics = diagnostics,
                     .earlier = *diagnostics};
    if (is_whole) {
        parse_source(&parser);
    }
    program->body =
        new_node(&parser, NODE_BODY, (Span){program->source->start, program->source->length});
    program->body->scope.forms = parser.forms;
    arena_free(parser.scratch);
}

Program *parse_program(Arena *arena, const Input *input, Diagnostics *diagnostics) {
    size_t size = input->size <= LIMIT_FILE_BYTES ? input->size : 0;
    Program *program = ARENA_NEW(arena_expecting(arena, size), Program);
    program->language = input->language;
    program->input = arena_copy(arena, input, sizeof *input);
    program->names = ARENA_NEW(arena, NameTable);
    program->names->arena = arena_expecting(arena_child(arena), size / OUTLINE_DIVISOR);
    parse_file(arena, program, diagnostics,
               decode_input(arena, input, NULL, diagnostics, &program->source));
    return program;
}

Program *parse_module(Arena *arena, const Input *input, Program *main, Diagnostics *diagnostics) {
    Program *module = ARENA_NEW(arena, Program);
    module->language = input->language;
    module->input = arena_copy(arena, input, sizeof *input);
    module->names = main->names;
    parse_file(arena, module, diagnostics,
               decode_input(arena, input, main->source, diagnostics, &module->source));
    return module;
}

void parse_again(Arena *arena, Program *program, Diagnostics *diagnostics) {
    diag_forget_file(diagnostics, program->source);
    program->language = program->input->language;
    program->lost_names.count = 0;
    parse_file(arena, program, diagnostics, true);
}

Node *parse_definition(Program *part, const char *text, Diagnostics *diagnostics) {
    Arena *arena = part->names->arena;
    part->language = &language_scheme; /* for its rest parameters */
    part->source = source_new(arena, "library", text, (uint32_t)strlen(text));
    Parser parser = {.arena = arena,
                     .outline = arena,
                     .scratch = arena,
                     .program = part,
                     .diagnostics = diagnostics};
    scan_span(&parser, (Span){0, part->source->length});
    part->language->parse(&parser);
    return parser.forms.items[0];
}

TypeExpr *parse_type(Arena *arena, NameTable *names, const char *text, Diagnostics *diagnostics) {
    Program program = {.language = &language_l5,
                       .source = source_new(arena, "", text, (uint32_t)strlen(text)),
                       .names = names};
    Parser parser = {.arena = arena,
                     .outline = arena,
                     .scratch = arena,
                     .program = &program,
                     .diagnostics = diagnostics};
    scan_tokens(&parser);
    TokenList tokens = parser.tokens;
    replace_tokens(&parser, (TokenList){0});
    add_token(&parser, L5_ONLY_A_TYPE, span_at(0), false);
    for (TokenIndex i = 0; i < tokens.count; i++) {
        VECTOR_PUSH(arena, &parser.tokens, tokens.items[i]);
    }
    lfive_parse(&parser);
    return parser.type;
}
