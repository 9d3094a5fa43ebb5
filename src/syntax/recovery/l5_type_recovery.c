/* The usual ways to get a type wrong, told apart by where its arrows and stars are. */
#include <string.h>

#include "grammar/l5_parser.h"
#include "syntax/build.h"
#include "syntax/recovery/l5_recovery.h"
#include "syntax/recovery/shapes.h"
#include "syntax/recovery/spelling.h"

typedef struct Sketch {
    VECTOR(TokenIndex) types;
    VECTOR(TokenIndex) arrows;
    uint32_t stars;
    bool has_other; /* a token that is none of those */
} Sketch;

static Sketch sketch_type(Parser *parser, TokenIndex first, TokenIndex end) {
    Sketch sketch = {0};
    for (TokenIndex at = first; at < end; at = token_after_form(parser, at)) {
        int kind = kind_at(parser, at);
        if (kind == L5_ARROW) {
            VECTOR_PUSH(parser->scratch, &sketch.arrows, at);
        } else if (kind == L5_NAME || kind == L5_FALSE || kind == TOKEN_OPEN) {
            VECTOR_PUSH(parser->scratch, &sketch.types, at);
        }
        sketch.stars += kind == L5_STAR;
        sketch.has_other |= kind != L5_ARROW && kind != L5_NAME && kind != L5_FALSE &&
                            kind != TOKEN_OPEN && kind != L5_STAR;
    }
    return sketch;
}

static bool report_odd_word(Parser *parser, const Sketch *sketch) {
    for (uint32_t i = 0; i < sketch->types.count; i++) {
        TokenIndex at = sketch->types.items[i];
        if (kind_at(parser, at) == L5_NAME &&
            report_odd_type_word(parser->diagnostics, token_word(parser, at), true) != NULL) {
            return true;
        }
    }
    return false;
}

static const char *type_text(Parser *parser, const Sketch *sketch, uint32_t place) {
    return source_text(parser->program->source, form_span(parser, sketch->types.items[place]));
}

/* The procedure type from all but the last of the types to the last. */
static const char *as_procedure(Parser *parser, const Sketch *sketch) {
    Buffer text = {.arena = parser->arena};
    uint32_t last = sketch->types.count - 1;
    buffer_puts(&text, last == 0 ? "(Empty" : "(");
    for (uint32_t i = 0; i < last; i++) {
        buffer_printf(&text, "%s%s", i > 0 ? " * " : "", type_text(parser, sketch, i));
    }
    buffer_printf(&text, " -> %s)", type_text(parser, sketch, last));
    return buffer_text(&text);
}

static void report_tuple(Parser *parser, const Sketch *sketch, Span span) {
    Diagnostic *error = diag_error(parser->diagnostics, span,
                                   "a tuple is not a type: '*' only separates the parameters of a "
                                   "procedure; for two values write (Pair type type)");
    if (sketch->types.count == 2 && sketch->arrows.count == 0) {
        diag_fix(parser->diagnostics, error, span,
                 arena_printf(parser->arena, "(Pair %s %s)", type_text(parser, sketch, 0),
                              type_text(parser, sketch, 1)));
    }
}

static void report_arrows(Parser *parser, const Sketch *sketch, Span whole) {
    Diagnostic *error =
        diag_error(parser->diagnostics, token_at(parser, sketch->arrows.items[1])->span,
                   "a procedure type has just one '->'; write (a * b -> c) for two parameters, or "
                   "(a -> (b -> c)) for a procedure that returns one");
    if (sketch->types.count > 0) {
        diag_fix(parser->diagnostics, error, whole, as_procedure(parser, sketch));
    }
}

bool report_bare_type(Parser *parser, TokenIndex first, TokenIndex end) {
    Sketch sketch = sketch_type(parser, first, end);
    Span span = {token_at(parser, first)->span.start, token_at(parser, end - 1)->span.end};
    if (sketch.has_other || report_odd_word(parser, &sketch)) {
        return !sketch.has_other;
    }
    if (sketch.arrows.count > 1) {
        report_arrows(parser, &sketch, span);
    } else if (sketch.arrows.count == 0 && sketch.stars > 0) {
        report_tuple(parser, &sketch, span);
    } else {
        report_missing_brackets(parser->diagnostics, parser->program->source, "this type", span);
    }
    return true;
}

static void report_type(Parser *parser, TokenIndex open) {
    static const Shape shape = {"this type",
                                "(type * ... -> type), (Empty -> type) or (Name type ...)",
                                {{"a type", NULL}},
                                true,
                                0};
    TokenIndex close = token_partner(parser, open);
    Sketch sketch = sketch_type(parser, open + 1, close);
    Span span = form_span(parser, open);
    int offender = kind_at(parser, parser->offender);
    bool is_plain = !sketch.has_other && sketch.types.count > 0;
    if (report_odd_word(parser, &sketch)) {
        return;
    }
    if (close == open + 1 && kind_at(parser, close + 1) == L5_ARROW) {
        diag_fix(parser->diagnostics,
                 diag_error(parser->diagnostics, span,
                            "no parameters are written 'Empty', as in (Empty -> void)"),
                 span, "Empty");
    } else if (sketch.arrows.count > 1) {
        report_arrows(parser, &sketch, span);
    } else if (is_plain && sketch.stars > 0 && kind_at(parser, close - 1) != L5_STAR &&
               (sketch.arrows.count == 0 ||
                (offender == L5_STAR && parser->offender > sketch.arrows.items[0]))) {
        report_tuple(parser, &sketch, span);
    } else if (is_plain && sketch.arrows.count == 1 &&
               (sketch.arrows.items[0] == open + 1 ||
                sketch.arrows.items[0] + 1 == VECTOR_LAST(&sketch.types))) {
        const char *right = as_procedure(parser, &sketch);
        Diagnostic *error = diag_error(
            parser->diagnostics, span,
            "a procedure type has '*' between its parameters and '->' before its result; write %s",
            right);
        diag_fix(parser->diagnostics, error, span, right);
    } else {
        report_fault(parser, locate_fault(parser, open, &shape));
    }
}

TypeExpr *recover_type(Parser *parser, TokenIndex open) {
    report_type(parser, open);
    return new_type_expr(parser, TYPE_EXPR_ERROR, skip_form(parser, open));
}
