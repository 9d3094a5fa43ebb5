/* Diagnostics with their notes, and their fixes as code actions. */
#include "diag/render.h"
#include "lsp/features.h"

enum {
    LSP_ERROR = 1,
    LSP_WARNING = 2,
    MOST_DIAGNOSTICS = 1000,
};

json_t *printable_string(const Request *request, const char *text) {
    return json_string(utf8_printable(request->arena, text));
}

static json_t *related_information(const Request *request, const Diagnostic *diagnostic) {
    json_t *notes = json_array();
    for (uint32_t i = 0; i < diagnostic->notes.count; i++) {
        const Note *note = &diagnostic->notes.items[i];
        json_array_append_new(
            notes, json_pack("{soso}", "location", location_of(request->document, note->span),
                             "message", printable_string(request, note->message)));
    }
    return notes;
}

/* A client that shows no related information gets the notes as further lines. */
static const char *message_of(const Request *request, const Diagnostic *diagnostic) {
    Buffer text = {.arena = request->arena};
    Source *home = source_at(request->document->program->source, diagnostic->span.start);
    if (home != request->document->program->source) {
        Position at = source_position(home, diagnostic->span.start);
        buffer_printf(&text, "%s:%u:%u: ", utf8_printable(request->arena, home->path), at.line,
                      at.column);
    }
    buffer_puts(&text, utf8_printable(request->arena, diagnostic->message));
    for (uint32_t i = 0; !request->client.shows_related_information && i < diagnostic->notes.count;
         i++) {
        const Note *note = &diagnostic->notes.items[i];
        Source *main = request->document->program->source;
        Source *file = source_at(main, note->span.start);
        Position at = source_position(file, note->span.start);
        buffer_printf(&text, "\n%s%s%u:%u: note: %s",
                      file == main ? "" : utf8_printable(request->arena, file->path),
                      file == main ? "" : ":", at.line, at.column,
                      utf8_printable(request->arena, note->message));
    }
    return buffer_text(&text);
}

/* What is wrong in another file is shown on the require that first leads to it. */
static Span shown_span(const Program *program, Span span) {
    Span shown = span;
    uint32_t latest = 0;
    for (uint32_t i = 0; i < program->imports.count; i++) {
        const Import *import = &program->imports.items[i];
        uint32_t start = import->module != NULL ? import->module->source->start : 0;
        if (latest < start && start <= span.start) {
            latest = start;
            shown = import->span;
        }
    }
    return shown;
}

static json_t *describe_diagnostic(const Request *request, const Diagnostic *diagnostic) {
    return json_pack(
        "{sosiss*ssssso*}", "range",
        range_of(request->document, shown_span(request->document->program, diagnostic->span)),
        "severity", diagnostic->severity == SEVERITY_ERROR ? LSP_ERROR : LSP_WARNING, "code",
        diagnostic_code(request->arena, diagnostic), "source", "l5c", "message",
        message_of(request, diagnostic), "relatedInformation",
        request->client.shows_related_information ? related_information(request, diagnostic)
                                                  : NULL);
}

/* A file that has only just been made is not yet wrong. */
json_t *list_diagnostics(Request *request) {
    const Diagnostics *diagnostics = &request->document->diagnostics;
    json_t *list = json_array();
    for (uint32_t i = 0; request->document->source->length > 0 && i < diagnostics->all.count &&
                         i < MOST_DIAGNOSTICS;
         i++) {
        json_array_append_new(list, describe_diagnostic(request, diagnostics->all.items[i]));
    }
    return list;
}

json_t *workspace_edit(const Document *document, EditList edits) {
    json_t *changes = json_object();
    for (uint32_t i = 0; i < edits.count; i++) {
        const char *uri = uri_at(document, edits.items[i].span.start);
        json_t *list = json_object_get(changes, uri);
        if (list == NULL) {
            list = json_array();
            json_object_set_new(changes, uri, list);
        }
        json_array_append_new(list,
                              json_pack("{soss}", "range", range_of(document, edits.items[i].span),
                                        "newText", edits.items[i].replacement));
    }
    return json_pack("{so}", "changes", changes);
}

static const char *title_of(const Request *request, EditList fix) {
    const Edit *edit = fix.items;
    const Source *source = request->document->program->source;
    Source excerpts = {.arena = request->arena, .text = source->text, .length = source->length};
    const char *old = source_excerpt(&excerpts, edit->span, 30);
    if (edit->span.start == edit->span.end) {
        return arena_printf(request->arena, "Insert '%s'", edit->replacement);
    }
    return *edit->replacement == '\0'
               ? arena_printf(request->arena, "Remove '%s'", old)
               : arena_printf(request->arena, "Change '%s' to '%s'", old, edit->replacement);
}

static bool touch(Span a, Span b) {
    return a.start <= b.end && b.start <= a.end;
}

static json_t *describe_fix(const Request *request, const Diagnostic *diagnostic) {
    json_t *title = printable_string(request, title_of(request, diagnostic->fix));
    json_t *edit = workspace_edit(request->document, diagnostic->fix);
    if (!request->client.takes_action_literals) {
        return json_pack("{sosss[o]}", "title", title, "command", FIX_COMMAND, "arguments", edit);
    }
    return json_pack("{sosss[o]so}", "title", title, "kind", "quickfix", "diagnostics",
                     describe_diagnostic(request, diagnostic), "edit", edit);
}

json_t *list_code_actions(Request *request) {
    if (!request->client.takes_action_literals && !request->client.applies_edits) {
        return NULL;
    }
    const Diagnostics *diagnostics = &request->document->diagnostics;
    json_t *actions = json_array();
    for (uint32_t i = 0; i < diagnostics->all.count; i++) {
        const Diagnostic *diagnostic = diagnostics->all.items[i];
        if (diagnostic->fix.count > 0 && (touch(request->span, diagnostic->span) ||
                                          touch(request->span, diagnostic->fix.items[0].span))) {
            json_array_append_new(actions, describe_fix(request, diagnostic));
        }
    }
    return actions;
}
