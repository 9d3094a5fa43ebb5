#include "diag/diagnostic.h"

#include <stdlib.h>

void diag_add(Diagnostics *diagnostics, Diagnostic *diagnostic) {
    diagnostic->serial = diagnostics->all.count;
    diagnostics->error_count += diagnostic->severity == SEVERITY_ERROR;
    VECTOR_PUSH(diagnostics->arena, &diagnostics->all, diagnostic);
}

static Diagnostic *record(Diagnostics *diagnostics, Severity severity, Span span,
                          const char *message) {
    Diagnostic *diagnostic = ARENA_NEW(diagnostics->arena, Diagnostic);
    *diagnostic = (Diagnostic){.span = span, .message = message};
    if (!diag_is_doubted(diagnostics, span)) {
        diagnostic->severity = severity;
        diag_add(diagnostics, diagnostic);
    }
    return diagnostic;
}

Diagnostic *diag_error(Diagnostics *diagnostics, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(diagnostics->arena, format, arguments);
    va_end(arguments);
    return record(diagnostics, SEVERITY_ERROR, span, message);
}

Diagnostic *diag_warning(Diagnostics *diagnostics, Warning warning, Span span, const char *format,
                         ...) {
    if (!diag_wants(diagnostics, warning)) {
        return NULL;
    }
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(diagnostics->arena, format, arguments);
    va_end(arguments);
    Diagnostic *diagnostic = record(diagnostics, diagnostics->levels.of[warning], span, message);
    diagnostic->warning = warning;
    return diagnostic;
}

void diag_note(Diagnostics *diagnostics, Diagnostic *diagnostic, Span span, const char *format,
               ...) {
    if (diagnostic != NULL) {
        va_list arguments;
        va_start(arguments, format);
        Note note = {span, arena_vprintf(diagnostics->arena, format, arguments)};
        va_end(arguments);
        VECTOR_PUSH(diagnostics->arena, &diagnostic->notes, note);
    }
}

void diag_fix(Diagnostics *diagnostics, Diagnostic *diagnostic, Span span,
              const char *replacement) {
    if (diagnostic != NULL) {
        VECTOR_PUSH(diagnostics->arena, &diagnostic->fix, ((Edit){span, replacement}));
    }
}

void apply_edits(Buffer *out, const Source *source, EditList edits) {
    uint32_t at = source->start;
    for (uint32_t i = 0; i < edits.count; i++) {
        Edit edit = edits.items[i];
        if (source_holds(source, edit.span.start) && edit.span.start >= at) {
            buffer_append(out, source->text + at, edit.span.start - at);
            buffer_puts(out, edit.replacement);
            at = edit.span.end;
        }
    }
    buffer_append(out, source->text + at, source->length - at);
}

void diag_retract(Diagnostics *diagnostics, Diagnostic *diagnostic) {
    if (diag_is_doubted(diagnostics, diagnostic->span)) {
        return;
    }
    diagnostics->error_count -= diagnostic->severity == SEVERITY_ERROR;
    diagnostic->severity = SEVERITY_IGNORED;
}

void diag_retract_within(Diagnostics *diagnostics, Span span, int64_t most) {
    for (uint32_t i = diagnostics->all.count; i > 0 && most > 0; i--, most--) {
        if (span_contains(span, diagnostics->all.items[i - 1]->span)) {
            diag_retract(diagnostics, diagnostics->all.items[i - 1]);
        }
    }
}

void diag_take_back(Diagnostics *diagnostics, uint32_t kept) {
    while (diagnostics->all.count > kept) {
        diagnostics->error_count -= VECTOR_POP(&diagnostics->all)->severity == SEVERITY_ERROR;
    }
}

void diag_forget_file(Diagnostics *diagnostics, const Source *source) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < diagnostics->doubted.count; i++) {
        Span span = diagnostics->doubted.items[i];
        diagnostics->doubted.items[kept] = span;
        kept += !source_holds(source, span.start);
    }
    diagnostics->doubted.count = kept;
    for (uint32_t i = 0; i < diagnostics->all.count; i++) {
        if (source_holds(source, diagnostics->all.items[i]->span.start)) {
            diag_retract(diagnostics, diagnostics->all.items[i]);
        }
    }
}

void diag_doubt(Diagnostics *diagnostics, Span span) {
    VECTOR_PUSH(diagnostics->arena, &diagnostics->doubted, span);
    for (Span *at = &VECTOR_LAST(&diagnostics->doubted);
         at > diagnostics->doubted.items && at[-1].start > span.start; at--) {
        at[0] = at[-1];
        at[-1] = span;
    }
}

static int compare_with_doubted(const void *key, const void *element) {
    const Span *span = key;
    const Span *doubted = element;
    return span->start < doubted->start ? -1 : span->start >= doubted->end;
}

bool diag_is_doubted(const Diagnostics *diagnostics, Span span) {
    return diagnostics->doubted.count > 0 &&
           bsearch(&span, diagnostics->doubted.items, diagnostics->doubted.count, sizeof span,
                   compare_with_doubted) != NULL;
}

static int compare_places(const void *left, const void *right) {
    const Diagnostic *a = *(Diagnostic *const *)left;
    const Diagnostic *b = *(Diagnostic *const *)right;
    if (a->span.start != b->span.start) {
        return a->span.start < b->span.start ? -1 : 1;
    }
    return a->serial < b->serial ? -1 : a->serial > b->serial;
}

void diag_finish(Diagnostics *diagnostics) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < diagnostics->all.count; i++) {
        if (diagnostics->all.items[i]->severity != SEVERITY_IGNORED) {
            diagnostics->all.items[kept++] = diagnostics->all.items[i];
        }
    }
    diagnostics->all.count = kept;
    if (kept > 1) {
        qsort(diagnostics->all.items, kept, sizeof(Diagnostic *), compare_places);
    }
}
