/* The first line or form by which a file says that it is untyped Scheme. */
#include <string.h>

#include "syntax/parse.h"
#include "syntax/parser.h"

bool accept_header(Parser *parser, const Language *dialect) {
    Program *program = parser->program;
    Headers headers = program->input->headers;
    if (headers == HEADERS_CHOOSE && !program->language->is_racket) {
        program->language = dialect;
    }
    program->has_header |= headers != HEADERS_REFUSED;
    return headers != HEADERS_REFUSED;
}

void scan_lang_line(Parser *parser, Span span) {
    static const char *const known[] = {"racket", "racket/base", "scheme", "scheme/base"};
    const Source *source = parser->program->source;
    const char *name = source_text(source, span) + strlen("#lang");
    name += strspn(name, " \t");
    bool is_known = false;
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        is_known |= strcmp(name, known[i]) == 0;
    }
    if (!accept_header(parser, &language_racket)) {
        Diagnostic *error = diag_error(parser->diagnostics, span,
                                       "'#lang' belongs to Racket; an L5 file has no such line");
        diag_fix(parser->diagnostics, error, span, "");
    } else if (!is_known) {
        diag_error(parser->diagnostics, span,
                   "l5c reads '#lang racket' and '#lang racket/base', but not '#lang %s'", name);
        parser->program->has_lost_import = true;
    } else if (parser->tokens.count > 0) {
        diag_error(parser->diagnostics, span, "'#lang' must come before all the forms of the file");
    }
}
