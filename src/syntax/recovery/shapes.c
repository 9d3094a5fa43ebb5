#include "syntax/recovery/shapes.h"

enum {
    LONGEST_QUOTATION = 30
};

const char *quoted_token(const Parser *parser, TokenIndex index) {
    return source_excerpt(parser->program->source, token_at(parser, index)->span,
                          LONGEST_QUOTATION);
}

static const Part *part_at(const Shape *shape, uint32_t place) {
    uint32_t count = 0;
    while (count < MOST_PARTS && shape->parts[count].name != NULL) {
        count++;
    }
    return place < count         ? &shape->parts[place]
           : shape->last_repeats ? &shape->parts[count - 1]
                                 : NULL;
}

Fault locate_fault(Parser *parser, TokenIndex open, const Shape *shape) {
    static const Part result = {"its result type", NULL};
    TokenIndex at = open + 1;
    uint32_t place = 0;
    while (token_after_form(parser, at) <= parser->offender) {
        if (place > 0 && place == shape->result_after && kind_at(parser, at) == TOKEN_COLON) {
            if (token_after_form(parser, ++at) > parser->offender) {
                return (Fault){shape, open, at, &result};
            }
        } else {
            place++;
        }
        at = token_after_form(parser, at);
    }
    const Part *part = part_at(shape, place);
    if (part != NULL && part->shape != NULL && kind_at(parser, at) == TOKEN_OPEN &&
        at < parser->offender) {
        return locate_fault(parser, at, part->shape);
    }
    return (Fault){shape, open, at, part};
}

static const char *describe_fault(Parser *parser, Fault fault) {
    const char *form = fault.shape->name;
    if (fault.part == NULL) {
        return arena_printf(parser->arena, "%s has too many parts", form);
    }
    if (kind_at(parser, fault.at) == TOKEN_CLOSE) {
        return arena_printf(parser->arena, "%s is missing %s", form, fault.part->name);
    }
    const char *found =
        source_excerpt(parser->program->source, form_span(parser, fault.at), LONGEST_QUOTATION);
    return arena_printf(parser->arena, "%s needs %s here, not %s'%s'", form, fault.part->name,
                        token_at(parser, fault.at)->is_keyword ? "the keyword " : "", found);
}

Diagnostic *report_fault(Parser *parser, Fault fault) {
    Diagnostics *diagnostics = parser->diagnostics;
    if (kind_at(parser, parser->offender) == TOKEN_BROKEN) {
        return NULL;
    }
    Span span = form_span(parser, fault.at);
    Span open = token_at(parser, fault.open)->span;
    Diagnostic *error = diag_error(diagnostics, span, "%s; write %s", describe_fault(parser, fault),
                                   fault.shape->written);
    Source *source = parser->program->source;
    if (source_position(source, open.start).line < source_position(source, span.start).line) {
        diag_note(diagnostics, error, open, "%s starts here", fault.shape->name);
    }
    return error;
}

Span skip_form(Parser *parser, TokenIndex open) {
    parser->next = token_after_form(parser, open);
    return form_span(parser, open);
}
